/** How each top project gets its packages: the hub, and the links between its workspaces. */
import { RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import semver from "semver";
import type { Declared, Host, Repository } from "../../gen/ecosystem.js";
import { resolvePath } from "../../gen/paths.js";
import type { Attributes } from "../../gen/value.js";
import { freeName, labelOfPath } from "../declarations.js";
import { addonsOf } from "./addons.js";
import { declaredHub, hubNameOf, lockIn } from "./locks.js";
import { memoized } from "./memoized.js";
import { type Findings, type Project, readYaml } from "./projects.js";

export interface Install {
  readonly hub: string;
  /** Whether indirect packages can be imported. */
  readonly hoists: boolean;
  readonly declaration: Declared;
  /** The folder of each name that a project's `node_modules` links into the repository. */
  readonly linksOf: (project: Project) => ReadonlyMap<string, string>;
}

export interface Setting extends Findings {
  readonly repository: Repository;
  readonly host: Host;
}

export async function installOf(top: Project, node: string, taken: Set<string>, setting: Setting): Promise<Install> {
  const { repository, host, notes } = setting;
  const stated = /^(?:pnpm|yarn|bun|npm)/.exec(String(top.manifest.packageManager))?.[0];
  const { lock, manager = "npm" } = lockIn(repository, top.folder, stated);
  const path = lock && resolvePath(top.folder, lock);

  let declaration = declaredHub(repository, top.folder);
  if (!declaration) {
    const wish = taken.has("npm") ? `npm_${top.folder.replace(/\W+/g, "_")}` : "npm";
    const name = freeName(wish, taken);
    const fault = path && (await faultOf(name, labelOfPath(path), node, host));
    const source = path && !fault ? { lock: labelOfPath(path) } : { manifest: labelOfPath(top.path) };
    declaration = { rule: "npm_lock", attributes: { name, ...source, ...addonsOf(top, notes) } };
    if ("manifest" in source) await resolveNow(name, source, node, setting);
    const members = top.members.length > 0 ? `, with ${top.members.length} workspaces` : "";
    notes.push(
      path && !fault
        ? { kind: "found", message: `the packages that ${manager} locked${members}`, path }
        : {
            kind: "guessed",
            message: `versions of packages, kept in rbs.lock, as ${fault ?? "there is no lock"}`,
            path: top.path,
          },
    );
  }
  const hub = hubNameOf(declaration);
  taken.add(hub);

  if (manager === "yarn" && usesPlugAndPlay(top, repository)) {
    const message =
      "Yarn's Plug'n'Play: the lock's packages are laid out as `node_modules`, so code that needs `pnpapi` fails";
    notes.push({ kind: "unsupported", message, path: top.path });
  }
  const pnpmLock = manager === "pnpm" && "lock" in declaration.attributes ? repository.text(path!) : undefined;
  const settings = ["pnpm-workspace.yaml", ".npmrc"]
    .map((name) => repository.text(resolvePath(top.folder, name)))
    .join("\n");
  const hoists =
    pnpmLock === undefined || /^(?:shamefully-?hoist\W+true|node-?linker\W+hoisted|public-?hoist)/im.test(settings);
  const own = memoized((project: Project) => listedLinks(project, pnpmLock));
  const linksOf = (project: Project): ReadonlyMap<string, string> => {
    if (project !== top || !hoists) return own(project);
    const named = top.members.flatMap(({ name, folder }) => (name ? [[name, folder] as const] : []));
    const hoisted = [...top.members.flatMap((member) => [...own(member)]), ...named];
    return new Map([...hoisted.filter(([name]) => !top.listed.has(name)), ...own(top)]);
  };
  return { hub, hoists, declaration, linksOf: memoized(linksOf) };
}

/** Why a lock cannot be used as it is. */
async function faultOf(name: string, lock: string, toolchainVersion: string, host: Host): Promise<string | undefined> {
  try {
    await host.hub({ name, ecosystem: "nodejs", attributes: { lock }, toolchainVersion });
    return undefined;
  } catch (error) {
    if (error instanceof RbsError && ["INVALID_LOCK", "LOCK_OUT_OF_DATE"].includes(error.code)) return error.message;
    throw error;
  }
}

/** So that `init` leaves a complete `rbs.lock`, and says at once what cannot be had. */
async function resolveNow(name: string, attributes: Attributes, toolchainVersion: string, { host, problems }: Setting) {
  try {
    if (host.mode === "init") await host.hub({ name, ecosystem: "nodejs", attributes, toolchainVersion });
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    problems.push({ code: error.code, message: error.message, hint: error.hint });
  }
}

/** It is the default from Yarn 2 on. */
function usesPlugAndPlay({ folder, manifest }: Project, repository: Repository): boolean {
  const isModern = /^"?__metadata"?:/m.test(repository.text(resolvePath(folder, "yarn.lock")) ?? "");
  const { nodeLinker = isModern ? "pnp" : undefined } = readYaml(repository, resolvePath(folder, ".yarnrc.yml"));
  const hasLoader = [".pnp.cjs", ".pnp.js"].some((name) => repository.has(resolvePath(folder, name)));
  return nodeLinker === "pnp" || hasLoader || fieldsOf(manifest.installConfig).pnp === true;
}

function listedLinks(project: Project, pnpmLock: string | undefined): Map<string, string> {
  const { top, folder, listed, manifest } = project;
  const links = new Map<string, string>();
  const peers = Object.entries(fieldsOf(manifest.peerDependencies)).map(
    ([name, range]) => [name, String(range)] as const,
  );
  for (const [name, wanted] of new Map([...peers, ...listed])) {
    const path = /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.\.?\/))(.*)/.exec(wanted)?.[1];
    const real = /^workspace:(.+)@/.exec(wanted)?.[1] ?? name;
    const member = [...top.members, top].find((one) => one.name === real);
    if (path !== undefined) {
      if (!/\.(?:tgz|tar|gz)$/.test(path)) links.set(name, resolvePath(folder, path));
    } else if (member && (wanted.startsWith("workspace:") || isLinked(member, wanted, pnpmLock))) {
      links.set(name, member.folder);
    }
  }
  return links;
}

/** Whether a plain range gets a workspace, and not its namesake in the registry. For pnpm, only the lock tells. */
function isLinked(member: Project, range: string, pnpmLock: string | undefined): boolean {
  if (pnpmLock !== undefined) {
    const name = member.name!.replace(/\W/g, "\\$&");
    const wanted = range.replace(/\W/g, "\\$&");
    return new RegExp(`^ +'?${name}'?:\\s+specifier: '?(?:${wanted}|workspace:.*?)'?\\s+version: link:`, "m").test(
      pnpmLock,
    );
  }
  if (member === member.top) return false;
  return ["", "*"].includes(range) || semver.satisfies(String(member.manifest.version), range);
}
