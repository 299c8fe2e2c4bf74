import { StarlarkObject, type Value } from "@rbs/dsl";

export type Fields<Subject> = Readonly<Record<string, (subject: Subject) => Value>>;

/** A Starlark value whose fields are worked out from a subject when they are read. */
export class View<Subject> extends StarlarkObject {
  readonly typeName: string;
  readonly subject: Subject;
  private readonly fields: Fields<Subject>;

  constructor(typeName: string, fields: Fields<Subject>, subject: Subject) {
    super();
    this.typeName = typeName;
    this.fields = fields;
    this.subject = subject;
  }

  override getAttr(name: string): Value | undefined {
    return readField(this.fields, this.subject, name);
  }

  override attrNames(): readonly string[] {
    return Object.keys(this.fields);
  }
}

export function readField<Subject>(fields: Fields<Subject>, subject: Subject, name: string): Value | undefined {
  return Object.hasOwn(fields, name) ? fields[name]!(subject) : undefined;
}

/** A Starlark value with fields whose names are known only at run time. */
export class Lookup extends StarlarkObject {
  readonly typeName: string;
  private readonly find: (name: string) => Value | undefined;
  private readonly names: () => Iterable<string>;

  constructor(typeName: string, find: (name: string) => Value | undefined, names: () => Iterable<string>) {
    super();
    this.typeName = typeName;
    this.find = find;
    this.names = names;
  }

  override getAttr(name: string): Value | undefined {
    return this.find(name);
  }

  override attrNames(): readonly string[] {
    return [...this.names()];
  }
}
