import { existsSync, readFileSync } from "node:fs";
import { join as joinPlace } from "node:path";
import { decodeText, fieldsOf } from "@rbs/base/internal";
import type { Adder } from "../../add/adder.js";
import { copyForTool } from "../../add/copy.js";
import { runTool } from "../../add/run-tool.js";
import { join, upwardsFrom } from "../../gen/paths.js";
import { declaredVersion } from "../declarations.js";
import { declaredHub, hubNameOf } from "./locks.js";
import { chooseManager } from "./package-managers.js";
import { findProjects, Project } from "./projects.js";

/** What a package manager reads while it resolves. */
const SETTINGS = [".npmrc", ".yarnrc", ".yarnrc.yml"];
const READ =
  /(?:^|\/)(?:package\.json|package-lock\.json|npm-shrinkwrap\.json|pnpm-(?:lock|workspace)\.yaml|yarn\.lock|\.pnpmfile\.[cm]js|\.yarn\/(?:releases|plugins)\/.*)$|\.(?:patch|tgz)$/;

const readProject = (folder: string, path: string): Project =>
  new Project(folder, fieldsOf(JSON.parse(decodeText(readFileSync(path), path))));

export const add: Adder = async (request, repository, host) => {
  const projects = findProjects(repository, { notes: [], problems: [] });
  const found = projects.isLeftOut(request.folder) ? undefined : projects.at(request.folder);
  const { folder, top } = found ?? new Project(request.folder, {});
  const manager = chooseManager(top, repository);

  const scratch = host.scratch();
  const settings = upwardsFrom(folder).flatMap((above) => SETTINGS.map((name) => join(above, name)));
  for (const path of [...repository.files.filter((one) => READ.test(one)), ...settings]) {
    const from = joinPlace(host.root, path);
    if (existsSync(from)) copyForTool(from, joinPlace(scratch, path));
  }
  const node = await host.tool({ type: "nodejs", version: declaredVersion(repository, "nodejs_toolchain") ?? "" });
  const bin = joinPlace(node.directory, "bin");
  const { words, env } = manager.invocation({ dev: request.dev, offline: host.offline, isRoot: folder === top.folder });
  await runTool(host, {
    name: `${manager.name} ${words[0]}`,
    argv: [joinPlace(bin, "node"), await manager.script(node, host), ...words, ...request.packages],
    cwd: joinPlace(scratch, folder),
    env: { PATH: `${bin}:${host.env.PATH ?? ""}`, ...env },
  });

  const hub = declaredHub(repository, top.folder);
  const manifest = join(folder, "package.json");
  const lock = join(top.folder, manager.lock);
  // A hub that has no lock keeps its versions in `rbs.lock`, and a second lock could disagree with it.
  const isUnlocked = hub?.attributes.manifest !== undefined && hub.attributes.lock === undefined;
  const withLock = !isUnlocked || repository.has(lock);
  const paths = [manifest, join(top.folder, "pnpm-workspace.yaml"), ...(withLock ? [lock] : [])];
  const made = paths.filter((path) => existsSync(joinPlace(scratch, path)));

  const [before, after] = [host.root, scratch].map((root) => readProject(folder, joinPlace(root, manifest)).listed);
  const asked = request.packages.map((typed) => typed.replace(/(?<=.)@.*/, ""));
  const members = new Map([top, ...top.members].map((one) => [one.name, one.folder]));
  const changed = [...after!].filter(([name, range]) => asked.includes(name) || before!.get(name) !== range);
  const isLinked = (name: string, range: string): boolean =>
    members.has(name) || /^(?:link|portal|workspace):|^file:(?!.*gz$)/.test(range);
  return {
    files: Object.fromEntries(made.map((path) => [path, readFileSync(joinPlace(scratch, path), "utf8")])),
    added: changed.map(([name, range]) => ({
      name,
      version: range,
      label: hub && !isLinked(name, range) ? `@${hubNameOf(hub)}//${name}` : undefined,
    })),
    notes: hub ? [] : [`the workspace file needs an \`npm_lock\` for \`${lock}\``],
  };
};
