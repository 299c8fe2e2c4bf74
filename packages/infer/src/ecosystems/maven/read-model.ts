import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, sha256 } from "@rbs/base";
import type { Host, Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, resolvePath } from "../../gen/paths.js";
import { type Model, placeOf } from "./model.js";

/** Changes with the shape of `Model`. */
const FORMAT = 1;

/** The text of POMs that are not written yet, by path. */
export type Edited = Readonly<Record<string, string>>;

export const isPom = (path: string): boolean => path === "pom.xml" || path.endsWith("/pom.xml");

/** The POMs that lie below no other, and among no project's test data. The rest count only if one of these lists them. */
export function topPoms({ files }: Repository): string[] {
  const poms = files.filter(
    (path) => isPom(path) && !/(?:^|\/)(?:src\/(?:main|test|it)|testdata|fixtures)\//.test(path),
  );
  return poms.filter((path) => !poms.some((other) => other !== path && isWithin(folderOf(other), path)));
}

/** Asks Maven, unless it has been asked about the same files before. `jdk` is a major version. */
export async function readModel(
  repository: Repository,
  host: Host,
  { jdk, edited }: { jdk: number; edited: Edited },
): Promise<Model> {
  const poms = topPoms(repository).flatMap((pom) => [pom, ...optionsOf(repository, folderOf(pom))]);
  const question = { kind: "project", poms, jdk: `${jdk}.0.11` };
  const digestsOf = (paths: readonly string[]) =>
    paths.map((path) => [path, sha256(edited[path] ?? repository.text(path) ?? "")]);
  const texts = digestsOf(repository.files.filter((path) => /(?:^|\/)[^/]*pom[^/]*\.xml$/.test(path)));
  const probed = ({ probes, modules }: Model) => [
    digestsOf(modules.flatMap(({ pom }) => placeOf("", pom) ?? [])),
    probes.map(({ pom, path }) => {
      const place = placeOf(folderOf(placeOf("", pom) ?? ""), path.replace(/^\$\{(?:project\.)?basedir\}\/?/, ""));
      return place !== undefined && (repository.has(place) || repository.filesBelow(place).length > 0);
    }),
  ];
  const kept = async (state: unknown): Promise<{ model: Model; state?: string }> => {
    const tree = sha256(JSON.stringify(["maven model", FORMAT, host.platform, question, texts, state]));
    let faulty: Model | undefined;
    const make = async (directory: string): Promise<void> => {
      const model = (await host.inspect({
        ecosystem: "java",
        toolchainVersion: "",
        question: { ...question, edited },
      })) as unknown as Model;
      // A repository may have what is missing the next time.
      if (model.problems.length > 0 || !model.isComplete) throw (faulty = model);
      writeFileSync(join(directory, "model.json"), JSON.stringify({ model, state: JSON.stringify(probed(model)) }));
    };
    await host.store.trees.ensure(tree, make, { signal: host.signal }).catch((error: unknown) => {
      if (!faulty) throw error;
    });
    if (faulty) return { model: faulty };
    return JSON.parse(readFileSync(join(host.store.trees.path(tree), "model.json"), "utf8")) as { model: Model };
  };
  // Which further files matter is known only from an answer.
  const first = await kept(null);
  const state = JSON.stringify(probed(first.model));
  return (first.state ?? state) === state ? first.model : (await kept(state)).model;
}

/** The `-D` and `-P` options of `.mvn/maven.config`, a word each. */
function optionsOf(repository: Repository, folder: string): string[] {
  const text = repository.text(resolvePath(folder, ".mvn/maven.config")) ?? "";
  const words = text
    .replace(/^\s*#.*/gm, "")
    .replace(/(?<=^|\s)(?:-D\s+|--define[\s=]+)/g, "-D")
    .replace(/(?<=^|\s)(?:-P\s+|--activate-profiles[\s=]+)/g, "-P")
    .split(/\s+/);
  return words.flatMap((word) => {
    if (word.startsWith("-P"))
      return word
        .slice(2)
        .split(",")
        .map((name) => `-P${name.replace(/^[?+]/, "")}`);
    return word.startsWith("-D") ? [word] : [];
  });
}

export function problemsOf(model: Model, repository: Repository): Diagnostic[] {
  return model.problems.map(({ pom, line, message }) => {
    const file = placeOf("", pom) ?? pom;
    const text = line > 0 ? repository.text(file)?.split(/\r?\n/)[line - 1] : undefined;
    const detail = [message.replaceAll("%workspace%/", "").replace(/ \(rbs:\d+[^)]*\)/g, ""), model.unreachable];
    return {
      code: "BAD_POM",
      message: `Maven cannot read \`${file}\``,
      location: { file, line: Math.max(line, 1), text },
      detail: detail.filter(Boolean).join("\n"),
      hint: "mend it, so that `mvn validate` passes, and run `rbs gen`",
    };
  });
}
