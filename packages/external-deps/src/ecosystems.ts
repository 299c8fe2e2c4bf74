import type { Ecosystem } from "./ecosystem.js";
import { go } from "./go/ecosystem.js";
import { maven } from "./maven/ecosystem.js";
import { nodejs } from "./nodejs/ecosystem.js";
import { python } from "./python/ecosystem.js";

/** Every ecosystem, by name. Each loads the bulk of its code at its first `resolve`. */
export const ecosystems: ReadonlyMap<string, Ecosystem> = new Map(
  [go, maven, nodejs, python].map((one) => [one.name, one]),
);
