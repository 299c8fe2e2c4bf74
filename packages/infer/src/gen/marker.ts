import { type Attributes, entriesOf, Form } from "./value.js";

/**
 * The comment above a generated target: `# rbs:generated app (args, data*)`. It has the target's name, so that a copy
 * under another name is the user's. It lists the attributes that were generated, and so tells them from those added by
 * hand. A star says that the calls in one, such as `glob`, were generated too.
 */
export interface Marker {
  readonly owned: ReadonlySet<string>;
  readonly computed: ReadonlySet<string>;
}

const ALWAYS_OWNED = ["srcs", "deps"];

export function parseMarker(comment: string, name: string): Marker | undefined {
  const head = `# rbs:generated ${name}`;
  const match = comment.startsWith(head) ? /^(?: \((.*)\))?\s*$/.exec(comment.slice(head.length)) : null;
  if (!match) return undefined;
  const listed = match[1]?.split(/,\s*/) ?? [];
  return {
    owned: new Set([...ALWAYS_OWNED, ...listed.map((word) => word.replace("*", ""))]),
    computed: new Set(listed.filter((word) => word.endsWith("*")).map((word) => word.slice(0, -1))),
  };
}

export function printMarker(name: string, attributes: Attributes): string {
  const listed = entriesOf(attributes)
    .map(([attribute, value]) => (value instanceof Form ? `${attribute}*` : attribute))
    .filter((word) => !ALWAYS_OWNED.includes(word));
  return `# rbs:generated ${name}${listed.length > 0 ? ` (${listed.sort().join(", ")})` : ""}`;
}
