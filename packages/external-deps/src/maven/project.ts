import { readFileSync, realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { RbsError, sha256 } from "@rbs/base";
import { encodeLike, together } from "@rbs/base/internal";
import type { Json } from "@rbs/store";
import type { EcosystemContext } from "../ecosystem.js";
import { parseCoordinates } from "./coordinates.js";
import type { Repository } from "./declaration.js";
import { namesIn } from "./jar.js";
import { PROJECT_IMPORTS, PROJECT_SOURCE } from "./project-source.js";
import { download, type Remote } from "./remote.js";
import { runResolver } from "./resolver.js";

/** The answer is described in `@rbs/infer`, as `Model`. */
export interface ProjectQuestion {
  /** Each top POM's path, followed by its `-D` and `-P` options. */
  readonly poms: readonly string[];
  /** The version that profiles are activated for. */
  readonly jdk: string;
  /** The text of POMs that are not written yet, by path. */
  readonly edited: Readonly<Record<string, string>>;
}

interface Node {
  readonly key: string;
  readonly version: string;
  readonly lost: boolean;
  readonly module?: string;
  readonly file?: string;
  readonly children: readonly Node[];
}

/** Stands for the workspace root, so that the answer holds for any checkout. */
const ROOT = "%workspace%";
const PROCESSORS = "META-INF/services/javax.annotation.processing.Processor";

/** The repositories that POMs declare are asked only if the usual ones lack something, since many are long gone. */
export async function readProject(question: ProjectQuestion, context: EcosystemContext): Promise<Json> {
  const { offered, answer } = await read(question, [], context);
  if (answer.isComplete || offered.length === 0) return answer;
  const again = await read(question, offered, context).catch((error: unknown) => {
    if (!(error instanceof RbsError)) throw error;
    return { answer: { ...answer, unreachable: error.message } };
  });
  return again.answer;
}

async function read(
  { poms, jdk, edited }: ProjectQuestion,
  repositories: readonly Repository[],
  context: EcosystemContext,
) {
  const root = realpathSync(context.files.root);
  const files = Object.fromEntries(
    Object.entries(edited).map(([path, text]) => [
      `${sha256(`${root}/${path}`)}.xml`,
      encodeLike(readFileSync(`${root}/${path}`), text),
    ]),
  );
  const { remotes, graph } = await runResolver(
    { hub: "maven", location: { file: poms[0]!, line: 1 }, roots: [], repositories },
    context,
    { imports: PROJECT_IMPORTS, source: PROJECT_SOURCE, arguments: [root, jdk, ...poms], files },
  );
  const portable = (text: string): string => text.replaceAll(root, ROOT);
  const linesAsGiven = (kind: string): string[][] =>
    graph.filter(([first]) => first === kind).map((words) => words.slice(1));
  const lines = (kind: string): string[][] => linesAsGiven(kind).map((words) => words.map(portable));
  // JSON may spell the root with escapes, so it is looked for in what the strings stand for.
  const revive = (_: string, value: unknown): unknown => (typeof value === "string" ? portable(value) : value);
  const modules = linesAsGiven("module").map(
    ([json]) =>
      JSON.parse(json!, revive) as { dependencies: Node[]; repositories: Repository[] } & Record<string, Json>,
  );
  const needed = new Set<string>();
  const visit = ({ key, version, lost, module, file, children }: Node): void => {
    if (!lost && !module && !file && key.split(":")[2] !== "pom") needed.add(`${key}:${version}`);
    children.forEach(visit);
  };
  for (const { dependencies } of modules) dependencies.forEach(visit);
  const contents = await together([...needed].sort(), (name) => contentsOf(name, remotes, context));
  const jars = contents.filter((one) => one !== undefined);

  const declared = [
    ...modules.flatMap((module) => module.repositories),
    ...lines("offered").map(([id = "", url = ""]) => ({ id, url })),
  ].map(({ id, url }) => ({ id, url: url.replace(/^file:\/*(?=%workspace%)/, "") }));
  const usable = declared.filter(({ id, url }) => id !== "central" && /^(?:https:|http:|file:|%)[^$\s]+$/.test(url));
  const problems = lines("problem");
  return {
    offered: [...new Map(usable.map((one) => [one.id, one])).values()],
    answer: {
      isComplete: jars.length === needed.size && !problems.some(([, , message]) => /resolv|collect/i.test(message!)),
      modules: modules as Json,
      problems: problems.map(([pom = "", line, message = ""]) => ({ pom, line: Number(line), message })),
      probes: lines("probe").map(([pom = "", path = ""]) => ({ pom, path })),
      repositories: Object.fromEntries(repositories.map(({ id, url }) => [id, url])),
      jars: Object.fromEntries(jars),
      jdkPackages: lines("jdk").flat().sort(),
    },
  };
}

async function contentsOf(name: string, remotes: readonly Remote[], context: EcosystemContext) {
  const coordinates = parseCoordinates(name);
  // Which file a snapshot means is for the hub to find out.
  if (!coordinates || coordinates.version.endsWith("-SNAPSHOT")) return [name, { processor: false }] as const;
  const file = await download({ coordinates, sha256: undefined }, async () => remotes, context);
  if (!file) return undefined;
  const names = namesIn(await readFile(file.path));
  const folders = names.filter((one) => one.endsWith(".class")).map((one) => one.slice(0, one.lastIndexOf("/") + 1));
  const packages = [...new Set(folders)].map((folder) => folder.slice(0, -1).replaceAll("/", "."));
  return [name, { packages, processor: names.includes(PROCESSORS) }] as const;
}
