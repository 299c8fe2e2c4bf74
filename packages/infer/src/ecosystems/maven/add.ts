import { isUtf8 } from "node:buffer";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import type { AddedPackage, Adder } from "../../add/adder.js";
import type { Host, Repository } from "../../gen/ecosystem.js";
import { folderOf, isWithin, relativeTo } from "../../gen/paths.js";
import { PACKAGES_FILE } from "./hubs.js";
import type { Model } from "./model.js";
import type { Module } from "./module.js";
import { readProjects } from "./projects.js";
import { isPom, problemsOf, topPoms } from "./read-model.js";
import { surveyOf } from "./survey.js";

/** The first version with this goal. It keeps a POM's layout and comments, and follows its way of giving versions. */
const GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:add";
const DECLARATION = /^(?:<\?xml\s[^>]*>)?/;
const COORDINATES = /^(\w[\w.-]*:\w[\w.-]*)(?::(\w[\w.+~-]*))?$/;

export const add: Adder = async ({ folder, packages, dev }, repository, host) => {
  const wanted = packages.map(readCoordinates);
  const { model, modules } = await readProjects(repository, host);
  const module = modules.find((one) => one.folder === folder);
  if (!module) throw noModule(folder, model, repository);
  const top =
    topPoms(repository)
      .map(folderOf)
      .find((one) => isWithin(one, folder)) ?? folder;
  const copy = host.scratch();
  const paths = [...new Set([...repository.files.filter(isManifest), ...modules.map(({ path }) => path)])];
  const originals = new Map(paths.map((path) => [path, forPlugin(readFileSync(join(host.root, path)), path)]));
  for (const path of paths) {
    mkdirSync(dirname(join(copy, path)), { recursive: true });
    writeFileSync(join(copy, path), originals.get(path)!.bytes);
  }
  const maven = { host, model, folder: join(copy, top) };
  for (const { key, version } of wanted) {
    const sibling = modules.find((one) => one.key === key)?.property("project.version");
    const words = ["-pl", relativeTo(top, module.path), GOAL, ...(dev ? ["-Dscope=test"] : [])];
    await addOne({ key, version, sibling, words }, maven);
  }

  const edited = paths.flatMap((path) => {
    const bytes = readFileSync(join(copy, path));
    const original = originals.get(path)!;
    if (bytes.equals(original.bytes)) return [];
    if (isUtf8(bytes)) return [[path, original.restore(bytes.toString())] as const];
    throw new RbsError("ADD_FAILED", `\`${path}\` is not in UTF-8, and nothing was changed`, {
      hint: "convert it, or add the dependency by hand and run `rbs gen`",
    });
  });
  const files = Object.fromEntries(edited);
  const { survey, plans, model: after } = await surveyOf(repository, host, files);
  const [problem] = problemsOf(after, repository).filter(() => model.problems.length === 0);
  if (problem)
    throw new RbsError("ADD_FAILED", "Maven cannot resolve that, and nothing was changed", { detail: problem.detail });
  const isAdopted = repository.text(PACKAGES_FILE) !== undefined;
  const added = wanted.map(({ key, version }): AddedPackage => {
    const plan = plans.find((one) => one.classPath.members.has(key) && isBelow(one.module, module));
    const node = plan?.classPath.members.get(key);
    if (node && !node.module && !after.jars[`${key}:${node.version}`]) throw noSuchPackage(`${key}:${node.version}`);
    const need = plan?.classPath.needs.find((one) => one.key === key && !one.module);
    return {
      name: key,
      version: node?.version ?? version,
      label: isAdopted && need ? plan!.hub.declared(need) : undefined,
    };
  });
  return {
    files: { ...files, ...(isAdopted ? survey.generated : {}) },
    added,
    notes: [
      isAdopted
        ? "Run `rbs gen` to give it to the module's targets."
        : `The workspace has no ${PACKAGES_FILE}: declare it with java_repository too, or run \`rbs init\`.`,
    ],
  };
};

/** A POM in UTF-16 is edited as UTF-8. `restore` gives the edited text its own declaration back. */
function forPlugin(bytes: Buffer, path: string): { bytes: Buffer; restore: (text: string) => string } {
  if (!/^(?:fffe|feff)/.test(bytes.toString("hex", 0, 2))) return { bytes, restore: (text) => text };
  const text = decodeText(bytes, path);
  const own = DECLARATION.exec(text)![0];
  return {
    bytes: Buffer.from(text.replace(DECLARATION, own && '<?xml version="1.0" encoding="UTF-8"?>')),
    restore: (edited) => edited.replace(DECLARATION, () => own),
  };
}

interface Maven {
  readonly host: Host;
  readonly model: Model;
  readonly folder: string;
}

/** With no version it is what the POM manages, or else the newest. */
async function addOne(
  {
    key,
    version,
    sibling,
    words,
  }: { key: string; version?: string | undefined; sibling?: string | undefined; words: string[] },
  { host, model: { repositories }, folder }: Maven,
): Promise<void> {
  const ask = (question: Record<string, string | string[]>) =>
    host.inspect({ ecosystem: "java", toolchainVersion: "", question: { ...question, repositories } });
  const run = async (chosen: string | undefined) => {
    const gav = `-Dgav=${key}${chosen ? `:${chosen}` : ""}`;
    return (await ask({ kind: "goal", folder, words: [...words, gav] })) as { status: number; output: string };
  };
  let result = await run(version);
  if (result.status !== 0 && !version && /version (?:is required|specified)/i.test(result.output)) {
    const newest = sibling ?? (await ask({ kind: "newest", artifact: key }));
    if (typeof newest !== "string") throw noSuchPackage(key);
    result = await run(newest);
  }
  if (result.status === 0) return;
  throw new RbsError("ADD_FAILED", `Maven cannot add \`${key}\`, and nothing was changed`, {
    detail: result.output
      .split(/ -> \[Help/)[0]!
      .trim()
      .split("\n")
      .slice(-20)
      .join("\n"),
    hint: /already exists/.test(result.output)
      ? "to change its version or scope, edit the POM and run `rbs gen`"
      : "check its name and version",
  });
}

function readCoordinates(text: string): { key: string; version: string | undefined } {
  const [, key, version] = COORDINATES.exec(text) ?? [];
  if (key) return { key, version };
  throw new RbsError("BAD_ARTIFACT", `\`${text}\` does not name a Maven artifact`, {
    hint: "write `GROUP:ARTIFACT` or `GROUP:ARTIFACT:VERSION`",
  });
}

function isManifest(path: string): boolean {
  return isPom(path) || /(?:^|\/)\.mvn\/maven\.config$/.test(path);
}

/** What a parent declares, its modules inherit. */
function isBelow(one: Module, edited: Module): boolean {
  return one.path === edited.path || (!edited.hasCode && isWithin(edited.folder, one.folder));
}

function noSuchPackage(name: string): RbsError {
  return new RbsError("NO_SUCH_PACKAGE", `no Maven repository has \`${name}\`, and nothing was changed`, {
    hint: "check its name and version",
  });
}

function noModule(folder: string, model: Model, repository: Repository): RbsError {
  const [problem] = problemsOf(model, repository);
  if (problem) return new RbsError(problem.code, problem.message, problem);
  return new RbsError("ADD_FAILED", `\`${folder}/pom.xml\` is not a module of the project above it`, {
    hint: "list it in that project's `modules`",
  });
}
