import { RbsError } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { List, type Value } from "@rbs/dsl";
import { baseName } from "../label.js";
import { literal } from "../steps/inputs.js";
import { type ExportPart, placed } from "../steps/step.js";
import { dict, struct, toTextRecord, wrongType } from "../values/convert.js";
import { RUN_ENVIRONMENT_INFO } from "../values/core-providers.js";
import type { File } from "../values/file.js";
import { AnalysedTarget } from "./analysed-target.js";
import { contextFunction, type RuleContext } from "./rule-context.js";

/** How a program starts. Paths are relative to the top of its export. */
interface Start {
  readonly program: string;
  readonly runfiles: string | undefined;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
}

const FIND_TOP = `case $0 in /*) rbs_top=$0 ;; *) rbs_top=$PWD/$0 ;; esac
while [ -L "$rbs_top" ]; do
  rbs_link=$(readlink "$rbs_top")
  case $rbs_link in /*) rbs_top=$rbs_link ;; *) rbs_top=\${rbs_top%/*}/$rbs_link ;; esac
done
rbs_top=$(cd -P "\${rbs_top%/*}/" && pwd) || exit`;

/**
 * `ctx.content.export`. What the program has below `.rbs` keeps its place below `NAME.files`, so every relative path in
 * it still holds. `unplaced` gives a new path for a File.
 */
export function exported(unplaced: (context: RuleContext) => string): Value {
  return contextFunction("export", ["target"], (context, [target]) => {
    if (!(target instanceof AnalysedTarget)) throw wrongType("`target`", "a target", target);
    const { executable } = target.defaults;
    if (!executable?.program)
      throw new RbsError("NOT_RUNNABLE", `\`${target.label.text}\` is not a program`, { hint: "name a binary" });
    const { files, owner } = executable.program;
    const name = baseName(target.label.name);
    const relocated = (path: string): string => `${name}.files/${path.replace(/^\.rbs\//, "")}`;
    const start: Start = {
      program: relocated(executable.path),
      runfiles: owner && relocated(`${owner.directory}/runfiles`),
      args: target.launch?.args ?? [],
      env: toTextRecord(target.get(RUN_ENVIRONMENT_INFO)?.fields.get("environment"), "`environment`"),
    };
    const text = launcherOf(start, namesRunfile(target, start));
    const folderOf = (part: ExportPart): File => {
      const top = unplaced(context);
      const launcher = literal(`${top}/${name}`, context.key.label, { kind: "text", text, executable: true });
      const inputs = [...files.map((file) => placed(file, `${top}/${relocated(file.path)}`)), launcher];
      const operation = { kind: "export", output: top, part } as const;
      return context.plan.prepare([top], { operation, inputs, overlay: true }, true)[0]!;
    };
    return struct({
      name,
      runtime: folderOf("runtime"),
      packages: folderOf("packages"),
      code: folderOf("code"),
      program: start.program,
      runfiles: start.runfiles ?? null,
      args: new List([...start.args]),
      env: dict(start.env),
    });
  });
}

/** Whether an argument or a variable has a path that `$(location)` gave, which holds only in `runfiles/_main`. */
function namesRunfile({ defaults }: AnalysedTarget, { args, env }: Start): boolean {
  const words = new Set([...args, ...Object.values(env)].flatMap((value) => [value, ...value.split(/[\s=:,]/)]));
  const files = words.size > 0 ? ((defaults.runfiles?.files.toArray() ?? []) as readonly File[]) : [];
  return files.some(({ shortPath }) => words.has(shortPath) || words.has(`./${shortPath}`));
}

function launcherOf({ program, runfiles, args, env }: Start, startsInRunfiles: boolean): string {
  const inside = (path: string): string => `"$rbs_top"/${shellQuote(path)}`;
  const lines = ["#!/bin/sh", FIND_TOP];
  if (runfiles !== undefined) {
    lines.push(`export RUNFILES_DIR=${inside(runfiles)}`);
    if (startsInRunfiles) lines.push('export BUILD_WORKING_DIRECTORY="$PWD"', 'cd "$RUNFILES_DIR/_main" || exit');
  }
  for (const [name, value] of Object.entries(env)) {
    if (!/^[A-Za-z_]\w*$/.test(name))
      throw new RbsError("INVALID_ATTRIBUTE", `an exported program cannot have the variable \`${name}\``, {
        hint: "use letters, digits and `_`",
      });
    lines.push(`export ${name}=${shellQuote(value)}`);
  }
  return [...lines, `exec ${[inside(program), ...args.map((word) => shellQuote(word))].join(" ")} "$@"\n`].join("\n");
}
