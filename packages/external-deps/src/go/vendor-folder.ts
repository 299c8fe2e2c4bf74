/** The modules that `go mod vendor` or `go work vendor` copied into the project. */
import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import type { UserFiles } from "../ecosystem.js";
import type { ListedModule } from "./build-list.js";
import type { MainModules } from "./main-modules.js";
import { formatModule } from "./module.js";

/** The `go` line of a module that has none. */
const OLDEST_LANGUAGE = "1.16";

/** Undefined unless the `go` command would use a `vendor` folder. */
export function vendoredModules(main: MainModules, files: UserFiles): ListedModule[] | undefined {
  const folder = posix.join(posix.dirname(main.manifest), "vendor");
  const { path: file, bytes } = files.byPath(posix.join(folder, "modules.txt"));
  const text = bytes && decodeText(bytes, file);
  if (text === undefined || text.startsWith("## workspace") !== main.isWorkspace) return undefined;
  const listed = text
    .split(/^# /m)
    .slice(1)
    .map((section) => {
      const [path = "", version = ""] = section.split(/\s+/, 2);
      const language = /^## .*\bgo (\S+)/m.exec(section)?.[1] ?? OLDEST_LANGUAGE;
      return { path, version, language, hasPackages: /\n[^#\s]/.test(section) };
    });

  const known = new Set(listed.map(formatModule));
  // Before Go 1.17 the list could lack modules, and in a workspace one member may raise another's.
  const checked = main.isWorkspace ? [] : main.modules.filter(({ isComplete }) => isComplete);
  const stale = checked.flatMap(({ requirements }) => requirements).find((one) => !known.has(formatModule(one)));
  if (stale) {
    throw new RbsError("LOCK_OUT_OF_DATE", `\`${file}\` lacks \`${formatModule(stale)}\``, {
      location: stale.location,
      hint: "run `go mod vendor`",
    });
  }
  return listed
    .filter(({ hasPackages }) => hasPackages)
    .map(({ path, version, language }) => ({
      path,
      version,
      origin: { kind: "folder", path: posix.join(folder, path), language },
    }));
}
