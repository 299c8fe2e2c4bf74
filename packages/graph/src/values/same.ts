import { Callable, Dict, List, repr, StarlarkObject, Tuple } from "@rbs/dsl";
import { Configuration, TargetKey } from "../configuration.js";
import { Label, PackageId } from "../label.js";
import { Provider } from "./provider.js";
import { Aspect } from "./rule.js";
import { Lookup, View } from "./view.js";

const MOST_COMPARISONS = 200_000;
const DEEPEST = 200;

/**
 * Whether a result that was computed again can stand for the old one. It compares structure, which is stricter than
 * Starlark's `==`: order counts, and so does who makes a file. Past a limit of effort the answer is no, which only
 * costs time.
 */
export function same(left: unknown, right: unknown): boolean {
  let budget = MOST_COMPARISONS;
  const assumed = new Map<object, object>();
  const visit = (a: unknown, b: unknown, depth: number): boolean => {
    if (Object.is(a, b)) return true;
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
    if (a.constructor !== b.constructor || --budget < 0 || depth > DEEPEST) return false;
    if (a instanceof Provider) return a.equals(b as Provider);
    if (isCompareByIdentity(a)) return false;
    if (assumed.get(a) === b) return true;
    assumed.set(a, b);
    const [ours, theirs] = [partsOf(a), partsOf(b)];
    return ours.length === theirs.length && ours.every((part, index) => visit(part, theirs[index], depth + 1));
  };
  return visit(left, right, 0);
}

const BY_IDENTITY = [Label, PackageId, TargetKey, Configuration, Callable, Aspect, View, Lookup];

function isCompareByIdentity(value: object): boolean {
  return BY_IDENTITY.some((type) => value instanceof type);
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set) return [...value];
  // The interpreter's own types may keep their contents in private fields.
  if (value instanceof StarlarkObject && OPAQUE_TYPES.has(value.typeName) && !("provider" in value)) {
    return value instanceof Dict
      ? [...value.entries()]
      : value instanceof List || value instanceof Tuple
        ? value.items
        : [repr(value)];
  }
  return Object.entries(value).flat();
}

const OPAQUE_TYPES = new Set(["dict", "list", "tuple", "set", "range", "bytes", "float"]);
