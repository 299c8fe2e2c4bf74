/** The BUILD files of a hub. */
import { macroCalls } from "../macro-calls.js";
import type { Instance } from "./instances.js";

const MACROS = "@rbs//nodejs/private/package.rbs";

/** What a label of the hub, such as `@npm//react`, stands for. */
export type Offer =
  | {
      readonly kind: "package";
      readonly id: string;
      /** What it is imported as, the usual name first. */
      readonly names: readonly string[];
      /** Where the lock's projects differ, the id for each one's folder. */
      readonly choices: ReadonlyMap<string, string>;
    }
  | { readonly kind: "project"; readonly folder: string };

export interface Repository {
  readonly name: string;
  /** Whether nodejs_repository made it. */
  readonly isDeclaredSingly: boolean;
  readonly offers: ReadonlyMap<string, Offer>;
  readonly instances: ReadonlyMap<string, Instance>;
  /** The packages whose install scripts run. */
  readonly allowed: ReadonlySet<string>;
  readonly scriptTools: readonly string[];
}

export function describeRepository({
  name: hub,
  offers,
  instances,
  allowed,
  scriptTools,
}: Repository): Map<string, string> {
  const scripted = (start: Iterable<string>): string[] => {
    if (allowed.size === 0) return [];
    const reached = new Set(start);
    for (const id of reached) for (const next of instances.get(id)!.dependencies.values()) reached.add(next);
    return [...reached].filter((id) => allowed.has(instances.get(id)!.name)).sort();
  };
  const files = new Map([["BUILD.rbs", ""]]);
  for (const [name, offer] of offers) {
    if (offer.kind === "project") {
      const actual = `@//${offer.folder || ":root"}`;
      files.set(`${name}/BUILD.rbs`, macroCalls(MACROS, "npm_project_alias", [{ name, actual }]));
      continue;
    }
    const { id, names, choices } = offer;
    const ids = [...choices.values(), id];
    const versions = Object.fromEntries(ids.map((one) => [instances.get(one)!.version.replace(/[^\w.+-]/g, "-"), one]));
    const values = { name, hub, id, names, choices: Object.fromEntries(choices), versions, scripts: scripted(ids) };
    files.set(`${name}/BUILD.rbs`, macroCalls(MACROS, "npm_package_targets", [values]));
  }
  const runs = scripted(instances.keys()).map((id) => {
    // Of packages that need each other, the one that sorts first is built first.
    const scripts = scripted([id]).filter((other) => other < id || !scripted([other]).includes(id));
    return { name: id, hub, scripts, tools: scriptTools };
  });
  if (runs.length > 0) files.set("_scripts/BUILD.rbs", macroCalls(MACROS, "npm_install_scripts", runs));
  return files;
}
