/** Install scripts: the few that a package cannot work without, and the project's own, which never run. */
import semver from "semver";
import type { Declared, Note } from "../../gen/ecosystem.js";
import type { Attributes } from "../../gen/value.js";
import type { Project } from "./projects.js";

/** The versions whose script would download a binary, and compiles one if it cannot. */
const COMPILED: Readonly<Record<string, string>> = {
  argon2: "<0.40",
  bcrypt: "<6",
  "better-sqlite3": "<13",
  "node-pty": "*",
  re2: "*",
  sqlite3: "*",
};

export const ADDON_TOOLS: readonly Declared[] = [
  { rule: "cc_toolchain", attributes: { name: "cc" } },
  { rule: "conda_tool", attributes: { name: "make" } },
  { rule: "python_toolchain", attributes: { name: "node_gyp_python" } },
];

/** The attributes of `npm_lock` that build a project's addons. */
export function addonsOf(top: Project, notes: Note[]): Attributes {
  const names = new Set<string>();
  for (const { listed, scripts, path } of [top, ...top.members]) {
    for (const [name, versions] of Object.entries(COMPILED)) {
      const wanted = listed.get(name);
      if (wanted !== undefined && (!semver.validRange(wanted) || semver.intersects(wanted, versions))) names.add(name);
    }
    const own = scripts.get("postinstall");
    if (own !== undefined && !/^(?:husky|nux[ti] prepare)/.test(own))
      notes.push({ kind: "left-out", message: `the script \`postinstall\`: \`${own}\``, path });
  }
  if (names.size === 0) return {};
  const message = `that the install scripts of ${[...names].join(" and ")} must run, to compile them`;
  notes.push({ kind: "guessed", message, path: top.path });
  return { allow_scripts: [...names].sort(), script_tools: ["@cc", "@make", "@node_gyp_python"] };
}
