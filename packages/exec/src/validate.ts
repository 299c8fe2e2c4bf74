import { type Action, RbsError } from "@rbs/base";

const IRREGULAR = /(^|\/)\.{0,2}(\/|$)|\0/;

/** Refuses an action that no process could be started for, or whose paths would lead out of its folder. */
export function validateAction(action: Action): void {
  if (!action.argv[0]) throw invalid("its command is empty", "give the program to run as the first argument");
  const variables = [...Object.entries(action.env), ...Object.entries(action.pathEnv)];
  for (const [name] of variables) {
    if (name === "" || name.includes("=")) {
      throw invalid(`\`${name}\` cannot name an environment variable`, "use a name that is not empty and has no `=`");
    }
  }
  if ([...action.argv, ...variables.flat(2)].some((text) => text.includes("\0"))) {
    throw invalid("its command or environment holds a NUL character", "pass such data in a file");
  }

  const leaves = new Set<string>();
  for (const { path, content } of action.inputs) {
    checkPath(path);
    if (content.kind === "tree" && content.subpath !== "") checkPath(content.subpath);
    if (content.kind === "directory") continue;
    if (leaves.has(path)) throw invalid(`it has two inputs at \`${path}\``, "give one of them another path");
    leaves.add(path);
  }
  for (const { path } of action.outputs) checkPath(path);
  if (action.cwd !== "") checkPath(action.cwd);
}

export function invalid(problem: string, hint: string): RbsError {
  return new RbsError("INVALID_ACTION", `an action cannot run, because ${problem}`, { hint });
}

function checkPath(path: string): void {
  if (!IRREGULAR.test(path)) return;
  throw invalid(
    `\`${path}\` is not a path inside its folder`,
    "use a relative path with no `.` or `..` among its parts",
  );
}
