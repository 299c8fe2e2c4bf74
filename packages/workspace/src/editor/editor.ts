import { existsSync } from "node:fs";
import { isAbsolute, posix } from "node:path";
import { type Diagnostic, formatLocation, RbsError } from "@rbs/base";
import {
  checkImports,
  dependentsOfFile,
  descriptionOfScope,
  EXTERNAL_FOLDER,
  type GraphScope,
  isWithin,
  type LspProvider,
  lspProviders,
  ownerOfFile,
  pathsOfScope,
  providerOfFile,
} from "@rbs/graph/internal";
import type { Listener, Request } from "../api.js";
import type { LiveGraph } from "../live-graph.js";
import type {
  FileOwner,
  FileScope,
  ImportStanding,
  LspProviderFacts,
  Offer,
  ResolvedFile,
  ScopeChange,
  WorkspaceEditor,
} from "./api.js";
import { fileOwner, withNotice } from "./assemble.js";
import { holdersOfPath } from "./keys.js";
import { EditorReader, type Reading, valueOf } from "./reader.js";
import { Scopes, type Wanted } from "./scopes.js";
import { Basis, PROVIDERS, Tracker } from "./tracker.js";
import { Views } from "./views.js";

const DEPENDENTS_AT_ONCE = 16;
/** Each costs an analysis and a view. */
const MOST_DEPENDENTS = 2000;

/** Whether it lies among the outputs and packages, or outside the workspace. No target owns such a file. */
const isForeign = (file: string): boolean => isAbsolute(file) || isWithin(file, ".rbs");

function checkedPath(file: string): string {
  const path = posix.normalize(file);
  if (path !== "." && !path.endsWith("/") && !path.includes("\0") && !isWithin(path, "..")) return path;
  throw new RbsError("INVALID_PATH", `\`${file}\` is not a file of the workspace`, {
    hint: "give its path from the workspace root",
  });
}

function firstProblem([{ location, message }]: readonly [Diagnostic, ...Diagnostic[]]): string {
  return location ? `${formatLocation(location)}: ${message}` : message;
}

const hasAny = (errors: readonly Diagnostic[]): errors is [Diagnostic, ...Diagnostic[]] => errors.length > 0;
const unowned = (file: string): string => `no target has \`${file}\` in its \`srcs\``;

type Described = Pick<Parameters<typeof checkImports>[1], "provider" | "owner" | "description"> & { platform: string };

/** Keeps the last good answer about each file, for while the graph has none. */
export class Editor implements WorkspaceEditor {
  private readonly reader: EditorReader;
  private readonly views: Views;
  private readonly scopes: Scopes;
  private readonly tracker: Tracker;
  private goodProviders: readonly LspProvider[] | undefined;
  private readonly goodScopes = new Map<string, FileScope>();
  private readonly goodFiles = new Map<string, ResolvedFile>();
  private readonly goodDescriptions = new Map<string, Described>();

  constructor(
    private readonly graph: LiveGraph,
    request: Request,
    private readonly workspace: { isWriting(this: void): boolean; onClose(): void },
  ) {
    this.reader = new EditorReader(graph, request, workspace.isWriting);
    this.views = new Views(graph);
    this.scopes = new Scopes(this.reader, this.views, workspace.isWriting);
    this.tracker = new Tracker(graph, () => this.views.isLost);
  }

  async providers(listener: Listener = {}): Promise<readonly LspProviderFacts[]> {
    const basis = new Basis();
    const reading = await this.reader.read(listener, (scope) => this.needProviders(scope, basis));
    this.tracker.follow(PROVIDERS, basis);
    return (this.goodProviders ?? valueOf(reading)).map(({ name, language, fileExtensions, server, rootMarkers }) => ({
      name,
      language,
      fileExtensions,
      server,
      rootMarkers,
    }));
  }

  async ownerOf(given: string, listener: Listener = {}): Promise<FileOwner | null> {
    const path = checkedPath(given);
    if (isForeign(path)) return null;
    const reading = await this.reader.read(listener, (scope) => {
      const ecosystem = providerOfFile(this.needProviders(scope), path)?.ecosystem;
      return scope.need(ownerOfFile({ path, ecosystem }));
    });
    const last = reading.errors.length > 0 ? (this.goodScopes.get(path) ?? this.goodFiles.get(path)) : undefined;
    const owner = last ? undefined : valueOf(reading);
    return last?.target ?? (owner ? fileOwner(owner) : null);
  }

  async resolve(given: string, listener: Listener = {}): Promise<ResolvedFile | undefined> {
    const file = checkedPath(given);
    let wanted: Wanted | undefined;
    const reading = await this.reader.read(listener, (scope) => {
      wanted = this.wantedFor(scope, file);
      return wanted && scope.need(pathsOfScope(this.scopes.subjectOf(scope, wanted))).paths;
    });
    const { value: paths = [], errors } = reading;
    const language =
      wanted?.provider.language ?? (hasAny(errors) ? this.lastProviderOf(file, reading)?.language : undefined);
    if (language === undefined) return undefined;
    const target = wanted?.owner ? fileOwner(wanted.owner) : null;
    if (hasAny(errors)) {
      const last = this.goodFiles.get(file) ?? this.goodScopes.get(file);
      const notice = `${last ? "this is the last good answer" : "its paths are not known"}: ${firstProblem(errors)}`;
      return { language, target: last?.target ?? target, paths: last?.paths ?? [], notice };
    }
    const resolved = { language, target, paths, notice: target ? undefined : unowned(file) };
    if (target) this.goodFiles.set(file, resolved);
    return resolved;
  }

  async scopeOf(given: string, listener: Listener = {}): Promise<FileScope | undefined> {
    const file = checkedPath(given);
    if (isForeign(file)) return this.scopeOfForeign(file, listener);
    const basis = new Basis();
    let isLate = false;
    const onLate = (): void => {
      isLate = true;
      this.tracker.report([file]);
    };
    const ask = (choose: (scope: GraphScope) => Wanted | undefined) =>
      this.scopes.ask({ listener, basis, choose, onLate });
    try {
      const reading = await ask((scope) => this.wantedFor(scope, file, basis));
      const { value: scope, errors } = reading;
      const last = this.views.isLost ? undefined : this.goodScopes.get(file);
      const kept = last && existsSync(last.view ?? last.launch.root) ? last : undefined;
      if (hasAny(errors)) {
        if (kept) return withNotice(kept, `\`${file}\` keeps its last good scope: ${firstProblem(errors)}`, errors);
        const provider = this.lastProviderOf(file, reading);
        const bare = provider && valueOf(await ask(() => ({ provider, owner: undefined, file })));
        return (
          bare && withNotice(bare, `the dependencies of \`${file}\` are not known: ${firstProblem(errors)}`, errors)
        );
      }
      if (!scope) return undefined;
      if (scope.target) return this.keep(file, scope);
      return kept?.language === scope.language
        ? withNotice(
            { ...kept, target: null },
            `${unowned(file)} now, so it keeps the scope of \`${kept.target?.label}\``,
          )
        : withNotice(scope, `${unowned(file)}, so it has no dependencies`);
    } finally {
      this.tracker.follow(file, basis);
      if (isLate) this.tracker.report([file]);
    }
  }

  async scopeOfLanguage(language: string, listener: Listener = {}): Promise<FileScope | undefined> {
    const choose = (scope: GraphScope): Wanted | undefined => {
      const provider = this.needProviders(scope).find((one) => one.language === language);
      return provider && { provider, owner: undefined, file: undefined };
    };
    return valueOf(await this.scopes.ask({ listener, basis: new Basis(), choose }));
  }

  async dependentsOf(given: string, listener: Listener = {}): Promise<readonly FileScope[]> {
    const path = checkedPath(given);
    if (isForeign(path)) return [];
    const { value: all = [] } = await this.reader.read(listener, (scope): Wanted[] => {
      const wanted = this.wantedFor(scope, path);
      if (!wanted) return [];
      const { provider } = wanted;
      return scope
        .need(dependentsOfFile({ path, ecosystem: provider.ecosystem }))
        .flatMap((owner) => (owner.label === wanted.owner?.label ? [] : [{ provider, owner, file: undefined }]));
    });
    if (all.splice(MOST_DEPENDENTS).length > 0) {
      const message = `only the ${MOST_DEPENDENTS} nearest dependents of \`${path}\` are searched`;
      listener.onEvent?.({ type: "notice", severity: "warning", message });
    }
    const found: FileScope[] = [];
    for (let start = 0; start < all.length; start += DEPENDENTS_AT_ONCE) {
      const answers = all.slice(start, start + DEPENDENTS_AT_ONCE).map(async (wanted) => {
        const { value, errors } = await this.scopes.ask({ listener, basis: new Basis(), choose: () => wanted });
        const message = hasAny(errors) && `\`${wanted.owner?.label.text}\` is left out: ${firstProblem(errors)}`;
        if (message) listener.onEvent?.({ type: "notice", severity: "warning", message });
        return value && value.files.length > 0 ? [value] : [];
      });
      found.push(...(await Promise.all(answers)).flat());
    }
    return found;
  }

  async offersOf(file: string, listener: Listener = {}): Promise<readonly Offer[]> {
    return (await this.descriptionOf(checkedPath(file), listener)).found?.description.offers ?? [];
  }

  async checkImports(
    given: string,
    names: readonly string[],
    listener: Listener = {},
  ): Promise<readonly ImportStanding[] | undefined> {
    const file = checkedPath(given);
    const { found, isCurrent } = await this.descriptionOf(file, listener);
    if (!found) return undefined;
    const packagesHolding = (ecosystem: string, path: string) => holdersOfPath([ecosystem, path]);
    const packageHas = (ecosystem: string, name: string, path: string): boolean =>
      existsSync(this.graph.absolute(`${EXTERNAL_FOLDER}/${found.platform}/${ecosystem}/${name}/${path}`));
    const reading = await this.reader.read(listener, (scope) =>
      checkImports(scope, { ...found, file, packageHas, packagesHolding }, names),
    );
    const { value, errors } = reading;
    if (hasAny(errors) && isCurrent)
      listener.onEvent?.({
        type: "notice",
        severity: "warning",
        message: `imports are not checked: ${firstProblem(errors)}`,
      });
    return value;
  }

  toWorkspace(path: string): string {
    return this.views.toWorkspace(path);
  }

  onChange(notify: (change: ScopeChange) => void): () => void {
    return this.tracker.listen(notify);
  }

  catchUp(): Promise<void> {
    return this.tracker.catchUp();
  }

  async close(): Promise<void> {
    this.workspace.onClose();
    await Promise.all([this.tracker.close(), this.reader.close()]);
    await this.views.close();
  }

  private needProviders(scope: GraphScope, basis = new Basis()): readonly LspProvider[] {
    return (this.goodProviders = basis.need(scope, lspProviders(undefined)));
  }

  /** Throws what kept the workspace file from ever being read. */
  private lastProviderOf(file: string, failed: Reading<unknown>): LspProvider | undefined {
    if (!this.goodProviders) valueOf(failed);
    return providerOfFile(this.goodProviders ?? [], file);
  }

  private wantedFor(scope: GraphScope, file: string, basis = new Basis()): Wanted | undefined {
    const provider = providerOfFile(this.needProviders(scope, basis), file);
    if (!provider || isForeign(file)) return provider && { provider, owner: undefined, file: undefined };
    return { provider, owner: basis.need(scope, ownerOfFile({ path: file, ecosystem: provider.ecosystem })), file };
  }

  private async descriptionOf(file: string, listener: Listener) {
    const { value, errors } = await this.reader.read(listener, (scope) => this.describedFor(scope, file));
    if (value) this.goodDescriptions.set(file, value);
    const isCurrent = errors.length === 0;
    return { found: isCurrent ? value : this.goodDescriptions.get(file), isCurrent };
  }

  private describedFor(scope: GraphScope, file: string): Described | undefined {
    const wanted = this.wantedFor(scope, file);
    if (!wanted?.owner) return undefined;
    const subject = this.scopes.subjectOf(scope, wanted);
    const description = scope.need(descriptionOfScope(subject));
    const { platform } = subject.configuration.values;
    return { provider: wanted.provider, owner: wanted.owner.label, description, platform };
  }

  private keep(file: string, scope: FileScope): FileScope {
    if (this.goodScopes.get(file) === scope) return scope;
    this.goodScopes.set(file, scope);
    this.views.sweep([...this.goodScopes.values(), ...this.scopes.all].map(({ view }) => view));
    return scope;
  }

  /** A definition led there, so the latest scope that sees the file serves it. */
  private async scopeOfForeign(file: string, listener: Listener): Promise<FileScope | undefined> {
    const { value } = await this.reader.read(listener, (scope) => this.needProviders(scope));
    const language = providerOfFile(value ?? this.goodProviders ?? [], file)?.language;
    if (language === undefined) return undefined;
    const path = this.toWorkspace(this.graph.absolute(file));
    const holder = this.scopes.all.find((scope) => scope.language === language && scope.holds(path));
    return holder ?? this.scopeOfLanguage(language, listener);
  }
}
