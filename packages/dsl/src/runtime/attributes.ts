import { didYouMean, RbsError } from "@rbs/base";
import { DICT_METHODS, LIST_METHODS, SET_METHODS } from "../library/collection-methods.js";
import { BYTES_METHODS, STRING_METHODS } from "../library/string-methods.js";
import { Bytes } from "../values/bytes.js";
import { Dict } from "../values/dict.js";
import { List } from "../values/sequence.js";
import { StarlarkSet } from "../values/set.js";
import { StarlarkObject, typeName, type Value } from "../values/value.js";
import { BoundMethod, type Native } from "./builtin.js";
import type { Thread } from "./thread.js";

type Method = Native<Value> | undefined;

/** The built-in methods that have one name. A call site keeps it, and so looks nothing up by name. */
class MethodFinder {
  private readonly string: Method;
  private readonly list: Method;
  private readonly dict: Method;
  private readonly set: Method;
  private readonly bytes: Method;

  constructor(name: string) {
    this.string = STRING_METHODS.get(name) as Method;
    this.list = LIST_METHODS.get(name) as Method;
    this.dict = DICT_METHODS.get(name) as Method;
    this.set = SET_METHODS.get(name) as Method;
    this.bytes = BYTES_METHODS.get(name) as Method;
  }

  of(self: Value): Method {
    if (typeof self === "string") return this.string;
    if (self instanceof List) return this.list;
    if (self instanceof Dict) return this.dict;
    if (self instanceof StarlarkSet) return this.set;
    return self instanceof Bytes ? this.bytes : undefined;
  }
}

let finders: ReadonlyMap<string, MethodFinder> | undefined;

function allFinders(): ReadonlyMap<string, MethodFinder> {
  return (finders ??= new Map(
    [STRING_METHODS, LIST_METHODS, DICT_METHODS, SET_METHODS, BYTES_METHODS].flatMap((methods) =>
      Array.from(methods.keys(), (name) => [name, new MethodFinder(name)] as const),
    ),
  ));
}

export function methodFinder(name: string): MethodFinder | undefined {
  return allFinders().get(name);
}

/** A field or a bound method, or undefined if `owner` has none of that name. */
export function findAttribute(owner: Value, name: string, thread: Thread): Value | undefined {
  const field = typeof owner === "object" ? owner?.getAttr(name, thread) : undefined;
  if (field !== undefined) return field;
  const method = methodFinder(name)?.of(owner);
  return method && new BoundMethod(method, owner);
}

export function attributeNames(owner: Value): string[] {
  const names = new Set(owner instanceof StarlarkObject ? owner.attrNames() : []);
  for (const [name, finder] of allFinders()) if (finder.of(owner)) names.add(name);
  return [...names].sort();
}

const PYTHON_METHODS: ReadonlyMap<string, string> = new Map([
  ["list.sort", "use `sorted(...)`"],
  ["list.reverse", "use `reversed(...)`"],
  ["list.copy", "use `list(...)`"],
  ["dict.copy", "use `dict(...)`"],
  ["dict.has_key", "use `key in dict`"],
  ["string.encode", "use `bytes(...)`"],
  ["bytes.decode", "use `str(...)`"],
]);

export function getAttribute(owner: Value, name: string, thread: Thread): Value {
  const value = findAttribute(owner, name, thread);
  if (value !== undefined) return value;
  const type = typeName(owner);
  const names = attributeNames(owner);
  const listing = names.length > 0 && names.length <= 12 ? `it has \`${names.join("`, `")}\`` : undefined;
  throw new RbsError("STARLARK_ATTRIBUTE", `${type} has no field or method \`${name}\``, {
    hint: PYTHON_METHODS.get(`${type}.${name}`) ?? didYouMean(name, names) ?? listing,
  });
}
