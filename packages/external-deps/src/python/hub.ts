import { didYouMean, type Platform, RbsError } from "@rbs/base";
import type { EcosystemContext, FetchedPackage, Hub, HubDeclaration, Member, UserFiles } from "../ecosystem.js";
import { readsFiles } from "./annotations.js";
import { Chooser } from "./choice.js";
import { type PythonDeclaration, parseDeclaration } from "./declaration.js";
import { seriesOf } from "./hub-options.js";
import { lockedFor } from "./lock.js";
import { membersOf } from "./members.js";
import { obtainPackage } from "./obtain.js";
import { parseRequest } from "./package-request.js";
import { type LoadedSet, loadSet } from "./package-set.js";
import { explainIsolation } from "./package-sources.js";
import { describeRepository } from "./repository.js";

export async function resolveHub(declaration: HubDeclaration, context: EcosystemContext): Promise<Hub> {
  const hub = parseDeclaration(declaration, context.files);
  const sets: LoadedSet[] = [];
  for (const set of hub.sets) {
    try {
      sets.push(await loadSet(hub.name, set, context));
    } catch (error) {
      throw error instanceof RbsError ? error.with({ location: set.location }) : error;
    }
  }
  // Only a hub with parts is read after the whole of the workspace file, and so can ask about its toolchains.
  const setsPython = declaration.attributes.parts === true && context.declaresToolchain?.("python") === false;
  const defaultPython = setsPython ? sets[0]!.options.pythonVersion : undefined;
  return new PythonHub(hub, sets, { platform: context.platform, defaultPython });
}

class PythonHub implements Hub {
  readonly packages: readonly string[];
  readonly mounts: ReadonlyMap<string, string>;
  /** Those that have a target: `packages`, and any project that is built only when a target needs it. */
  private readonly names: readonly string[];
  private readonly chooser: Chooser;
  private readonly warnings = new Set<string>();
  /** The end of the last fetch that may not run beside another. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly declaration: PythonDeclaration,
    private readonly sets: readonly LoadedSet[],
    private readonly usual: { readonly platform: Platform; readonly defaultPython: string | undefined },
  ) {
    this.chooser = new Chooser(declaration, sets, usual.defaultPython);
    const locked = new Set(
      sets.flatMap(({ locks }) => [...locks.values()].flatMap((lock) => [...lock.packages.keys()])),
    );
    const isUnlisted = (name: string): boolean =>
      sets.some(({ locks }) => [...locks.values()].some(({ packages }) => packages.get(name)?.[0]?.listing?.unlisted));
    this.names = [...new Set([...locked, ...declaration.aliases.keys()])].sort();
    this.packages = this.names.filter((name) => !isUnlisted(name));
    const mounted = [...declaration.annotations].filter(([, annotation]) => readsFiles(annotation));
    this.mounts = new Map(mounted.map(([name]) => [name, `${name}:folder`]));
    const named = [...declaration.annotations].flatMap(([name, { packages }]) => [name, ...packages]);
    const unknown = named.find((name) => !locked.has(name));
    if (unknown === undefined) return;
    const message = `\`@${declaration.name}\`: \`annotations\` names \`${unknown}\`, which is not one of its packages`;
    throw new RbsError("INVALID_HUB", message, { location: sets[0]!.location, hint: didYouMean(unknown, locked) });
  }

  describe(): ReadonlyMap<string, string> {
    return describeRepository({ ...this.declaration, ...this.usual, sets: this.sets, packages: this.names });
  }

  members(files: UserFiles): Map<string, Member> {
    return membersOf(
      this.sets.flatMap(({ locks }) => [...locks.values()]),
      files,
    );
  }

  async fetch(node: string, context: EcosystemContext): Promise<FetchedPackage | undefined> {
    const asked = parseRequest(node);
    const request = { ...asked, name: this.declaration.aliases.get(asked.name) ?? asked.name };
    const { name, python, musl, freeThreaded, suffix } = request;
    const choice = await this.chooser.choose(request, context);
    const { lock, options, environment, custom } = choice;
    if (!lock.packages.has(name) && !this.names.includes(name)) {
      throw new RbsError("NOT_IN_LOCK", `\`@${this.declaration.name}\` has no package \`${name}\``, {
        hint: didYouMean(name, this.packages) ?? `add it to \`${lock.path}\``,
      });
    }
    if (request.part === "named") {
      if (lock.packages.has(name) || choice.isResolved) return undefined;
      const configuration = `Python ${seriesOf(choice.toolchain.version)} on ${custom ?? choice.platform}`;
      const message = `\`${lock.path}\`, the lock of \`@${this.declaration.name}\` for ${configuration}, has no \`${name}\``;
      throw new RbsError("NOT_IN_LOCK", message, {
        location: choice.location,
        hint: `add it there, or depend on it under a select() or as \`@${this.declaration.name}//${name}:if_locked\``,
      });
    }
    const locked = lockedFor(lock, name, environment);
    if (!locked) return undefined;
    const warn = (message: string): void => this.warn(message, context);
    const obtain = () => obtainPackage({ declaration: this.declaration, request, locked, choice, warn }, context);
    try {
      const fetched = await (options.parallel ? obtain() : (this.turn = this.turn.then(obtain, obtain)));
      const traits = [python && `py${python}`, freeThreaded && "freethreaded", musl && "musl", custom];
      const variant = traits
        .filter(Boolean)
        .join("-")
        .replace(/[^\w.+-]/g, "_");
      const dependencies = fetched.dependencies.map((dependency) => dependency + suffix);
      return { ...fetched, dependencies, ...(variant === "" ? {} : { variant }) };
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      throw explainIsolation(error, { options, lock }, context).with({ location: locked.location });
    }
  }

  private warn(message: string, context: EcosystemContext): void {
    if (this.warnings.has(message)) return;
    this.warnings.add(message);
    context.onProgress?.({ type: "notice", severity: "warning", message });
  }
}
