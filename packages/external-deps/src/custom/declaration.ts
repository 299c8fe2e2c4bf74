import { didYouMean, RbsError } from "@rbs/base";
import { isRecord } from "@rbs/base/internal";
import type { HubDeclaration } from "../ecosystem.js";

export interface DeclaredPackage {
  /** What the resolver is asked for. */
  readonly package: string;
  readonly version: string;
  /** Names of the same hub. */
  readonly deps: readonly string[];
}

const FIELDS = ["version", "package", "deps"];
const FORM = 'write `"name": "1.0"`, or `"name": {"version": "1.0", "deps": ["other"]}`';

/** A hub's `packages`, by the names that labels use. */
export function parsePackages({ name: hub, attributes, location }: HubDeclaration): Map<string, DeclaredPackage> {
  const invalid = (problem: string, hint: string): RbsError =>
    new RbsError("INVALID_HUB", `\`@${hub}\`: ${problem}`, { location, hint });
  const { packages } = attributes;
  if (!isRecord(packages)) throw invalid("`packages` must be a dict", FORM);
  const names = Object.keys(packages).sort();
  const parse = (name: string): DeclaredPackage => {
    if (!/^\w[\w.+-]*$/.test(name)) {
      const hint = `use letters, digits, \`_\`, \`-\` and \`.\`, and put "package": ${JSON.stringify(name)} beside its version`;
      throw invalid(`\`${name}\` cannot be a package's name in a label`, hint);
    }
    const written = packages[name]!;
    const fields = isRecord(written) ? written : { version: written };
    const unknown = Object.keys(fields).find((field) => !FIELDS.includes(field));
    if (unknown !== undefined)
      throw invalid(`\`${name}\` cannot have \`${unknown}\``, didYouMean(unknown, FIELDS) ?? FORM);
    const { version, package: asked = name, deps = [] } = fields;
    if (typeof version !== "string" || version === "") throw invalid(`\`${name}\` needs a version, as a string`, FORM);
    if (typeof asked !== "string") throw invalid(`\`package\` of \`${name}\` must be a string`, FORM);
    if (!Array.isArray(deps) || !deps.every((item) => typeof item === "string"))
      throw invalid(`\`deps\` of \`${name}\` must be a list of names`, FORM);
    const missing = deps.find((other) => !names.includes(other));
    if (missing !== undefined) {
      const hint = didYouMean(missing, names) ?? "add it to `packages`";
      throw invalid(`\`${name}\` needs \`${missing}\`, which is not declared`, hint);
    }
    return { package: asked, version, deps };
  };
  return new Map(names.map((name) => [name, parse(name)]));
}
