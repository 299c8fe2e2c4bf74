import type { RuleContext } from "../analysis/rule-context.js";
import { joinPath } from "../label.js";
import { literal } from "../steps/inputs.js";
import { Depset } from "../values/depset.js";
import type { File } from "../values/file.js";
import { Runfiles, RunfilesEntry } from "../values/runfiles.js";
import { readable } from "./reading.js";

/**
 * Fills `runfiles/_main` at once. Each file stands at its workspace path, and the package's own also at their path in
 * the package, where a launcher that starts in that folder looks for them.
 */
export function fillRunfiles(context: RuleContext, given: Runfiles, paths: readonly string[]): Runfiles {
  const { plan, key } = context;
  const id = key.label.package;
  const top = `${plan.directory}/runfiles`;
  const files = [
    ...(given.files.direct as readonly File[]),
    ...paths.map((path) => readable(context, path, "each of `files`")),
  ];
  const shared = new Runfiles(new Depset(files, given.files.transitive), given.entries, `${top}/_main`);
  const packagePath = `${joinPath(id.repository || "_main", id.path)}/`;
  const own = packagePath === "_main/" ? [] : files.filter((file) => file.runfilesPath.startsWith(packagePath));
  const near = own.map((file) => new RunfilesEntry(`_main/${file.runfilesPath.slice(packagePath.length)}`, file));

  plan.write(literal(`${top}/_main`, key.label, { kind: "directory" }), `${top}/_main`);
  // A file that has the name of one of the folders on its own workspace path can stand only there.
  const folders = new Set(
    files
      .map((file) => file.runfilesPath.split("/", 2).join("/"))
      .filter((path) => !files.some((file) => file.runfilesPath === path)),
  );
  const entries = new Depset(near.filter(({ path }) => !folders.has(path)));
  plan.writes.push({
    kind: "runfiles",
    runfiles: Runfiles.union([shared, new Runfiles(Depset.empty, entries)]),
    at: top,
  });
  return shared;
}
