/** The external packages of one hub, and the modules that they really hold. */
import { setMaxListeners } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { RbsError } from "@rbs/base";
import { append } from "@rbs/base/internal";
import type { Host, Note, Provider } from "../../gen/ecosystem.js";
import type { Attributes } from "../../gen/value.js";
import type { Member } from "./locks.js";

export interface HubPlan {
  readonly name: string;
  /** The path of its lock. */
  readonly lock: string;
  /** Those of `pip_parse`, other than its name. */
  readonly attributes: Attributes;
  readonly version: string;
  readonly members: readonly Member[];
  /** Files that are not written yet. */
  readonly files?: Readonly<Record<string, string>>;
}

/** Failures that are the package's own, and would be the same the next time. */
const UNUSABLE = new Set(["BUILD_FAILED", "NO_WHEEL", "WRONG_PYTHON", "INVALID_PROJECT"]);
const MODULE_FILE = /^(\w+)(?:\.py|(?:\.[\w-]+)?\.(?:so|pyd))$/;

export const labelName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "_");

export class Packages {
  /** Those that can be installed, with all that they need. It has no member. */
  usable: readonly string[] = [];
  /** The members that can be. */
  installed: readonly Member[] = [];
  readonly notes: Note[] = [];
  private readonly holders = new Map<string, { name: string; directory: string }[]>();
  private readonly elsewhere = new Set<string>();
  private readonly answers = new Map<string, Provider | undefined>();

  private constructor(readonly plan: HubPlan) {}

  /** Installs every package, as its tests are about to. Under `init`, a member that cannot be built is an error. */
  static async open(plan: HubPlan, host: Host): Promise<Packages> {
    const packages = new Packages(plan);
    if (host.signal) setMaxListeners(0, host.signal);
    const { name, attributes, files = {}, members, version } = plan;
    const hub = await host.hub({ name, ecosystem: "python", attributes, toolchainVersion: version, files });
    const others = hub.packages.filter((one) => !members.some((member) => labelName(member.name) === one));
    const needs = new Map<string, readonly string[]>();
    const broken = new Map<string, RbsError>();
    const fetch = async (one: string): Promise<string | undefined> => {
      const fetched = await hub.fetch(one);
      needs.set(one, fetched?.dependencies.map((needed) => /^\w*/.exec(needed)![0]) ?? []);
      return fetched?.directory;
    };
    const directories = await Promise.all(
      others.map((one) =>
        fetch(one).catch((error: unknown) => {
          if (!(error instanceof RbsError) || !UNUSABLE.has(error.code)) throw error;
          broken.set(one, error);
          return undefined;
        }),
      ),
    );
    const own = members.filter(({ isInstalled }) => isInstalled);
    if (host.mode === "init" || broken.size > 0) await Promise.all(own.map((member) => fetch(labelName(member.name))));
    const lost = new Set(broken.keys());
    for (const one of lost) for (const [other, needed] of needs) if (needed.includes(one)) lost.add(other);
    for (const one of [...lost].sort()) {
      const reason = broken.get(one)?.message ?? "it needs one that cannot be installed";
      const message = `the package \`${one}\`: ${reason}; \`rbs build @${name}//${one}\` says more`;
      packages.notes.push({ kind: "unsupported", message, path: plan.lock });
    }
    packages.usable = others.filter((one) => !lost.has(one));
    packages.installed = own.filter((member) => !lost.has(labelName(member.name)));
    for (const [index, one] of others.entries()) if (!lost.has(one)) packages.add(one, directories[index]);
    return packages;
  }

  label(name: string): string {
    return `@${this.plan.name}//${labelName(name)}`;
  }

  /** For a module's dotted name, of which the last parts may be no modules. */
  providerOf(module: string): Provider | undefined {
    if (!this.answers.has(module)) this.answers.set(module, this.find(module.split(".")));
    return this.answers.get(module);
  }

  private find([top = "", ...parts]: readonly string[]): Provider | undefined {
    let holders = this.holders.get(top) ?? [];
    if (holders.length === 0 && this.elsewhere.has(labelName(top))) return { kind: "label", label: this.label(top) };
    let path = top;
    for (const part of parts) {
      const deeper =
        holders.length > 1 ? holders.filter(({ directory }) => modulesIn(join(directory, path)).has(part)) : [];
      if (deeper.length === 0) break;
      [holders, path] = [deeper, join(path, part)];
    }
    // Of several that share a folder, the one with its `__init__.py` is the package, and the others add to it.
    const isOwner = ({ directory }: { directory: string }): boolean =>
      !existsSync(join(directory, path)) || existsSync(join(directory, path, "__init__.py"));
    const owners = holders.filter(isOwner);
    const candidates = (owners.length > 0 ? owners : holders.slice(0, 1)).map(
      ({ name }): Provider => ({ kind: "label", label: this.label(name) }),
    );
    return candidates.length > 1 ? { kind: "ambiguous", candidates } : candidates[0];
  }

  private add(name: string, directory: string | undefined): void {
    if (directory === undefined) return void this.elsewhere.add(name);
    for (const top of modulesIn(directory)) append(this.holders, top, { name, directory });
  }
}

function modulesIn(folder: string): Set<string> {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return new Set(
    entries.flatMap((entry) => (entry.isDirectory() ? entry.name : (MODULE_FILE.exec(entry.name)?.[1] ?? []))),
  );
}
