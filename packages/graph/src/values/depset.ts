import { RbsError } from "@rbs/base";
import { builtin, Dict, freeze, List, repr, StarlarkObject, typeName, type Value } from "@rbs/dsl";
import { identityKey } from "@rbs/dsl/internal";
import { type Argument, toItems, toOptionalText, wrongType } from "./convert.js";

const ORDERS = ["default", "postorder", "preorder", "topological"] as const;
type Order = (typeof ORDERS)[number];
const NONE: readonly never[] = [];

/** A set that is cheap to unite with others: it only points at them. */
export class Depset extends StarlarkObject {
  static readonly empty = new Depset(NONE);
  readonly direct: readonly Value[];
  /** None of these is empty. */
  readonly transitive: readonly Depset[];
  readonly order: Order;

  constructor(direct: readonly Value[], transitive: readonly Depset[] = NONE, order: Order = "default") {
    super();
    this.direct = direct;
    this.transitive = transitive.length === 0 ? NONE : transitive.filter((part) => part.truth());
    this.order = order;
  }

  get typeName(): string {
    return "depset";
  }

  /** Any one of its items. */
  get sample(): Value | undefined {
    let part: Depset | undefined = this.transitive[0];
    if (this.direct.length > 0) return this.direct[0];
    while (part?.direct.length === 0) part = part.transitive[0];
    return part?.direct[0];
  }

  toArray(): readonly Value[] {
    if (this.transitive.length === 0 && this.direct.length < 2) return this.direct;
    const backwards = this.order === "topological";
    const items = new Dict();
    const add = ({ direct }: Depset): void => {
      for (const item of backwards ? direct.toReversed() : direct) items.set(item, null);
    };
    const seen = new Set<Depset>();
    const stack: { part: Depset; next: number }[] = [{ part: this, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const { part } = top;
      if (top.next === 0 && this.order === "preorder") add(part);
      const child = part.transitive[backwards ? part.transitive.length - 1 - top.next : top.next];
      top.next++;
      if (child === undefined) {
        if (this.order !== "preorder") add(part);
        stack.pop();
      } else if (seen.size !== seen.add(child).size) {
        stack.push({ part: child, next: 0 });
      }
    }
    const result = [...items.keys()];
    return backwards ? result.reverse() : result;
  }

  override truth(): boolean {
    return this.direct.length > 0 || this.transitive.length > 0;
  }

  override hashKey(): string {
    return identityKey(this);
  }

  override repr(): string {
    return `depset(${repr(new List([...this.toArray()]))})`;
  }

  override elements(): never {
    throw new RbsError("WRONG_TYPE", "a depset cannot be iterated", { hint: "call `.to_list()` on it first" });
  }

  override getAttr(name: string): Value | undefined {
    return name === "to_list" ? builtin(name, NONE, () => new List([...this.toArray()])) : undefined;
  }

  override attrNames(): readonly string[] {
    return ["to_list"];
  }
}

export function toDepset(value: Argument, what: string): Depset {
  if (!(value instanceof Depset)) throw wrongType(what, "a depset", value);
  return value;
}

/** The items of a list, tuple or depset. */
export function toCollection(value: Argument, what: string): readonly Value[] {
  return value instanceof Depset ? value.toArray() : toItems(value, what, "a list or depset");
}

export const depsetFunction = builtin(
  "depset",
  ["direct?", "order?", "*", "transitive?"],
  ([items, orderName, parts]) => {
    const wanted = toOptionalText(orderName, "`order`") ?? "default";
    const order = ORDERS.find((name) => name === wanted);
    if (!order)
      throw new RbsError("INVALID_ARGUMENT", `\`${wanted}\` is no order of a depset`, {
        hint: `use one of ${ORDERS.join(", ")}`,
      });
    const direct = toItems(items, "the first argument of depset()").slice();
    const transitive = toItems(parts, "`transitive`").map((part) => toDepset(part, "each item of `transitive`"));
    const other = transitive.find((part) => part.order !== order && part.order !== "default" && order !== "default");
    if (other) throw new RbsError("INVALID_ARGUMENT", `a ${order} depset cannot hold a ${other.order} one`);

    let type: string | undefined;
    for (const item of direct.concat(transitive.flatMap((part) => (part.truth() ? [part.sample!] : [])))) {
      if (item instanceof List || item instanceof Dict) throw wrongType("an item of a depset", "immutable", item);
      if ((type ??= typeName(item)) !== typeName(item))
        throw wrongType("each item of this depset", `of type ${type}`, item);
      freeze(item);
    }
    if (direct.length === 0 && transitive.length === 1 && transitive[0]!.order === order) return transitive[0]!;
    return new Depset(direct, transitive, order);
  },
);
