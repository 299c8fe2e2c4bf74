import { RbsError } from "@rbs/base";
import { namespace, type Value } from "@rbs/dsl";
import { emit } from "../folder/paths.js";
import { readable } from "../folder/reading.js";
import { folderOf, pathProblem } from "../label.js";
import { literal } from "../steps/inputs.js";
import { type Input, placed } from "../steps/step.js";
import { isAbsent, toFlag, toText, toTextRecord } from "../values/convert.js";
import { File, toFile } from "../values/file.js";
import { toRunfiles } from "../values/runfiles.js";
import { Args, parameterText } from "./args.js";
import { commandFunctions } from "./command.js";
import type { Plan } from "./plan.js";
import { contextFunction } from "./rule-context.js";

export function actionsModule(): Value {
  const declare = (name: string, isDirectory: boolean): Value =>
    contextFunction(name, ["filename", "*", "sibling?"], ({ plan }, [filename, sibling]) => {
      const folder = isAbsent(sibling) ? "" : folderBeside(plan, toFile(sibling, "`sibling`"));
      return plan.declare(`${folder && `${folder}/`}${toText(filename, "`filename`")}`, isDirectory);
    });
  return namespace("actions", {
    declare_file: declare("declare_file", false),
    declare_symlink: declare("declare_symlink", false),
    declare_directory: declare("declare_directory", true),
    args: contextFunction("args", [], () => new Args()),
    lay_out: contextFunction("lay_out", ["name", "runfiles"], ({ plan }, [typed, given]) => {
      const name = toText(typed, "`name`");
      const problem = pathProblem(name);
      if (problem) throw new RbsError("INVALID_PATH", `\`${name}\` cannot be the name of a folder: ${problem}`);
      const at = `${plan.directory}/${name}`;
      const top = placed(literal(at, plan.key.label, { kind: "directory" }), at);
      const inputs: Input[] = [top, { kind: "runfiles", runfiles: toRunfiles(given, "`runfiles`"), at }];
      return plan.prepare([at], { operation: { kind: "assemble" }, inputs, overlay: true }, true)[0]!;
    }),
    ...commandFunctions(),
    write: contextFunction(
      "write",
      ["output", "content", "is_executable?"],
      (context, [output, content, executable]) => {
        const text = content instanceof Args ? parameterText(content) : toText(content, "`content`");
        const file = literal(context.plan.directory, context.key.label, {
          kind: "text",
          text,
          executable: toFlag(executable, "`is_executable`"),
        });
        emit(context, output, {
          make: (at) => ({ operation: { kind: "assemble" }, inputs: [placed(file, at)] }),
          isAction: true,
        });
      },
    ),
    expand_template: contextFunction(
      "expand_template",
      ["template", "output", "substitutions?", "is_executable?"],
      (context, [template, output, values, executable]) => {
        const substitutions = Object.entries(toTextRecord(values, "`substitutions`"));
        if (substitutions.some(([key]) => key === ""))
          throw new RbsError("INVALID_ARGUMENT", "a key of `substitutions` cannot be empty");
        const source = readable(context, template, "`template`");
        const operation = {
          kind: "template",
          substitutions,
          executable: toFlag(executable, "`is_executable`"),
        } as const;
        emit(context, output, {
          make: (at) => ({ operation: { ...operation, output: at }, inputs: [placed(source, source.path)] }),
          isAction: true,
        });
      },
    ),
    symlink: contextFunction(
      "symlink",
      ["*", "output", "target_file?", "target_path?", "is_executable?", "progress_message?"],
      (context, [output, file, path, executable]) => {
        if (isAbsent(file) === isAbsent(path))
          throw new RbsError("INVALID_ARGUMENT", "symlink() takes one of `target_file` and `target_path`");
        // A link to another file would dangle wherever only one of the two is staged, so the output holds the same bytes.
        const source = isAbsent(file)
          ? literal(context.plan.directory, context.key.label, {
              kind: "symlink",
              target: toText(path, "`target_path`"),
            })
          : readable(context, file, "`target_file`");
        const asProgram = toFlag(executable, "`is_executable`") && !isAbsent(file);
        const make = (at: string) => ({
          operation: asProgram
            ? ({ kind: "template", output: at, substitutions: [], executable: true } as const)
            : ({ kind: "assemble" } as const),
          inputs: [placed(source, at)],
        });
        emit(context, output, { make, isAction: true });
      },
    ),
  });
}

/** The folder, within the target's own, that stands where a file of the same package does. */
function folderBeside({ key }: Plan, { label, shortPath }: File): string {
  const { repository, path } = key.label.package;
  if (label.package !== key.label.package)
    throw new RbsError("INVALID_ARGUMENT", `the \`sibling\` \`${shortPath}\` is not of this target's package`);
  const inRepository = shortPath.slice(repository === "" ? 0 : `../${repository}/`.length);
  return folderOf(inRepository.slice(path === "" ? 0 : path.length + 1));
}
