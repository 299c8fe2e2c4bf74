import { didYouMean, RbsError } from "@rbs/base";
import { builtin, Callable, Dict, type Kwargs, Struct, type Thread, Tuple, type Value } from "@rbs/dsl";
import { identityKey } from "@rbs/dsl/internal";
import { isAbsent, toEntries, toFunction, toOptionalText, toTexts } from "./convert.js";

/** A value that learns its name from the global that it is assigned to. */
export interface Exportable {
  exportAs(name: string, file: string): void;
}

type Initializer = (thread: Thread, args: Value[], kwargs: Kwargs | undefined) => Map<string, Value>;

export interface ProviderOptions {
  readonly name?: string | undefined;
  readonly doc?: string | undefined;
  /** With their docs. Absent when any field is allowed. */
  readonly fields?: ReadonlyMap<string, string> | undefined;
  readonly init?: Initializer | undefined;
}

/** A kind of information that targets hand to those that depend on them. */
export class Provider extends Callable implements Exportable {
  readonly options: ProviderOptions;
  name: string;
  private exported: string | undefined;

  constructor(options: ProviderOptions) {
    super();
    this.options = options;
    this.name = options.name ?? "unnamed provider";
    this.exported = options.name;
  }

  get typeName(): string {
    return "Provider";
  }

  /** The same each time that its file is evaluated, so that an edit there need not change any target. */
  get id(): string {
    return this.exported ?? identityKey(this);
  }

  exportAs(name: string, file: string): void {
    if (this.exported !== undefined) return;
    this.name = name;
    this.exported = `${file}%${name}`;
  }

  override hashKey(): string {
    return this.id;
  }

  override equals(other: Value): boolean {
    return other instanceof Provider && other.id === this.id;
  }

  call(thread: Thread, args: Value[], kwargs: Kwargs | undefined): Info {
    if (this.options.init) return this.create(this.options.init(thread, args, kwargs));
    if (args.length > 0) throw new RbsError("INVALID_ARGUMENT", `${this.name}() takes only keyword arguments`);
    return this.create(kwargs ?? new Map());
  }

  create(values: Map<string, Value>): Info {
    const { fields } = this.options;
    for (const name of fields ? values.keys() : []) {
      if (fields?.has(name) !== false) continue;
      throw new RbsError("INVALID_ARGUMENT", `${this.name} has no field \`${name}\``, {
        hint: didYouMean(name, fields.keys()) ?? `its fields are ${[...fields.keys()].join(", ")}`,
      });
    }
    return new Info(this, values);
  }
}

/** An instance of a provider. */
export class Info extends Struct {
  readonly provider: Provider;

  constructor(provider: Provider, fields: ReadonlyMap<string, Value>) {
    super(fields, provider.name);
    this.provider = provider;
  }

  override getIndex(key: Value): Value | undefined {
    if (typeof key !== "string") return undefined;
    const value = this.fields.get(key);
    if (value !== undefined) return value;
    throw new RbsError("KEY_ERROR", `this ${this.provider.name} has no \`${key}\``, {
      hint: didYouMean(key, this.fields.keys()),
    });
  }

  override contains(key: Value): boolean {
    return typeof key === "string" && this.fields.has(key);
  }
}

export const providerFunction = builtin("provider", ["doc?", "*", "fields?", "init?"], ([doc, names, initializer]) => {
  let fields: Map<string, string> | undefined;
  if (names instanceof Dict)
    fields = new Map(
      toEntries(names, "`fields`").map(([name, text]) => [name, toOptionalText(text, "a field's doc") ?? ""]),
    );
  else if (!isAbsent(names)) fields = new Map(toTexts(names, "`fields`").map((name) => [name, ""]));
  const options = { doc: toOptionalText(doc, "`doc`"), fields };
  if (isAbsent(initializer)) return new Provider(options);

  const callee = toFunction(initializer, "`init`");
  const init: Initializer = (thread, args, kwargs) =>
    new Map(toEntries(thread.call(callee, args, kwargs), "the result of `init`"));
  const provider = new Provider({ ...options, init });
  const raw = builtin("raw_constructor", ["**fields"], ([values]) =>
    provider.create(new Map(toEntries(values, "the fields"))),
  );
  return new Tuple([provider, raw]);
});
