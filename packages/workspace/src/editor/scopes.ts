import type { Diagnostic } from "@rbs/base";
import {
  descriptionOfScope,
  editorConfiguration,
  type GraphScope,
  type LspProvider,
  type Owner,
  same,
  type ScopeDescription,
  type ScopeSubject,
  subjectId,
} from "@rbs/graph/internal";
import type { Listener } from "../api.js";
import { asUserError } from "../failures.js";
import type { FileScope } from "./api.js";
import { assemble, type Ingredients, withNotice } from "./assemble.js";
import { type BuiltFor, builtServer, sourcesOfScope, variablesOfScope } from "./keys.js";
import type { EditorReader, Reading } from "./reader.js";
import type { Basis } from "./tracker.js";
import type { Views } from "./views.js";

/** How long an answer waits for generated sources. A scope without them is of more use than none. */
const PATIENCE_MS = 5000;
/** An action would have to wait for a slot. */
const PATIENCE_BESIDE_BUILD_MS = 200;

/** Whose scope is wanted. */
export interface Wanted {
  readonly provider: LspProvider;
  readonly owner: Owner | undefined;
  readonly file: string | undefined;
}

type Sources = Reading<BuiltFor<ScopeDescription>>;

export interface ScopeQuestion {
  readonly listener: Listener;
  readonly basis: Basis;
  /** Undefined: nothing serves it. */
  choose(this: void, scope: GraphScope): Wanted | undefined;
  /** Called if generated sources arrive after the answer. */
  onLate?(this: void): void;
}

/** The current scope of each target that has been asked about. */
export class Scopes {
  private readonly current = new Map<string, { made: Ingredients; folder: string; scope: Promise<FileScope> }>();
  private readonly settled = new Map<string, FileScope>();
  private readonly generating = new Map<string, { work: Promise<Sources>; until: number }>();

  constructor(
    private readonly reader: EditorReader,
    private readonly views: Views,
    private readonly isWriting: () => boolean,
  ) {}

  /** The latest first. */
  get all(): FileScope[] {
    return [...this.settled.values()].reverse();
  }

  subjectOf(scope: GraphScope, { provider: { language }, owner }: Omit<Wanted, "file">): ScopeSubject {
    const { graph, request } = this.reader;
    const configuration = editorConfiguration(scope, request.configuration ?? {});
    return { language, label: owner?.label, configuration, root: graph.root };
  }

  async ask({ listener, basis, choose, onLate }: ScopeQuestion): Promise<Reading<FileScope | undefined>> {
    const { engine } = this.reader.graph;
    const read = (scope: GraphScope) => {
      const wanted = choose(scope);
      if (!wanted) return undefined;
      const subject = this.subjectOf(scope, wanted);
      const [serverKey, variablesKey] = [builtServer(subject.language), variablesOfScope(subject)];
      // Side by side, since both may have to be fetched.
      scope.needSettled<unknown>([serverKey, descriptionOfScope(subject)]);
      const [variables, server] = [basis.need(scope, variablesKey), basis.need(scope, serverKey)];
      const sourcesKey = sourcesOfScope(subject);
      const sources = engine.isFresh(sourcesKey) ? basis.need(scope, sourcesKey) : undefined;
      return { wanted, subject, server, variables, sources };
    };
    const { value, errors } = await this.reader.read(listener, read, (found) =>
      [found?.server, found?.variables, found?.sources].flatMap((part) => part?.errors ?? []),
    );
    if (!value || value.server.errors.length + value.variables.errors.length > 0) return { value: undefined, errors };

    const { wanted, subject, server, variables } = value;
    const sources = value.sources ? { value: value.sources, errors } : await this.generate(subject, listener, onLate);
    if (sources?.value) basis.results.set(sourcesOfScope(subject), { ok: true, value: sources.value });
    const { mirror, view } = variables.what;
    const { provider, owner, file } = wanted;
    const isUnseen = file !== undefined && mirror !== undefined && !view.has(`${mirror}/${file}`);
    const extra = isUnseen ? file : undefined;
    const id = [owner?.label.text ?? `(${provider.language})`, extra].filter(Boolean).join(" ");
    const slot = `${provider.language} ${id}`;
    const places = sources?.value?.places ?? this.current.get(slot)?.made.sources;
    try {
      const scope = await this.assemble(slot, { id, provider, owner, server, variables, sources: places, extra });
      return { value: explainSources(scope, sources?.errors), errors: [] };
    } catch (error) {
      this.current.delete(slot);
      return { value: undefined, errors: [asUserError(error).toJSON()] };
    }
  }

  private async assemble(slot: string, made: Ingredients): Promise<FileScope> {
    const { reader, views } = this;
    const { folder } = views;
    let known = this.current.get(slot);
    if (known?.folder !== folder || !isSame(known.made, made)) {
      const scope = assemble({ graph: reader.graph, views, env: reader.request.env ?? {} }, made);
      this.current.set(slot, (known = { made, folder, scope }));
    }
    const scope = await known.scope;
    this.settled.delete(slot);
    this.settled.set(slot, scope);
    return scope;
  }

  /** Undefined if they take too long. The work then goes on, whatever becomes of the caller. */
  private async generate(
    subject: ScopeSubject,
    { onEvent }: Listener,
    onLate: (() => void) | undefined,
  ): Promise<Sources | undefined> {
    const id = subjectId(subject);
    const start = () => ({
      work: this.reader
        .read(
          { onEvent },
          (scope) => scope.need(sourcesOfScope(subject)),
          ({ errors }) => errors,
        )
        .finally(() => this.generating.delete(id)),
      until: performance.now() + (this.isWriting() ? PATIENCE_BESIDE_BUILD_MS : PATIENCE_MS),
    });
    const { work, until } = this.generating.get(id) ?? start();
    this.generating.set(id, { work, until });
    const patience = Math.max(0, until - performance.now());
    let timer: NodeJS.Timeout | undefined;
    const timeUp = new Promise<undefined>((done) => (timer = setTimeout(() => done(undefined), patience)));
    const result = await Promise.race([work, timeUp]).finally(() => clearTimeout(timer));
    if (!result) work.then(onLate, () => {});
    return result;
  }
}

function isSame(a: Ingredients, b: Ingredients): boolean {
  const parts = ["provider", "server", "variables", "sources"] as const;
  return parts.every((part) => a[part] === b[part]) && same(a.owner, b.owner);
}

/** `errors` is undefined while they are being built. */
function explainSources(scope: FileScope, errors: readonly Diagnostic[] | undefined): FileScope {
  const [first] = errors ?? [];
  return first ? withNotice(scope, `some generated sources are missing: ${first.message}`, errors) : scope;
}
