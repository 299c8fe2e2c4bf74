import { posix } from "node:path";
import { TargetKey } from "../configuration.js";
import { folderOf } from "../label.js";
import { literal } from "../steps/inputs.js";
import { type Placement, placed, type Step } from "../steps/step.js";
import { type File, UNASSIGNED } from "../values/file.js";
import type { Plan } from "./plan.js";

const THEN_MARK = '"$@" && { [ ! -f "$0" ] || chmod +x "$0"; }';

/**
 * A copy of another target's program would lose that program's runfiles, so it becomes a link to the whole of it, which
 * is then returned and must go among this target's runfiles.
 */
export function linkToProgram(plan: Plan, { step: index, path, label }: File): File | undefined {
  const step = plan.steps[index];
  const isCopy =
    step?.operation.kind === "assemble" ||
    (step?.operation.kind === "template" && step.operation.substitutions.length === 0);
  const [input] = isCopy ? step.inputs : [];
  const source = input && "file" in input ? input.file : undefined;
  if (!step || !source?.program || source.program.standsAlone) return undefined;
  const inRunfiles = `${plan.directory}/runfiles/_programs/${source.path.slice(".rbs/".length)}`;
  const link = literal(path, label, {
    kind: "symlink",
    target: posix.relative(`/${folderOf(path)}`, `/${inRunfiles}`),
  });
  plan.steps[index] = { ...step, operation: { kind: "assemble" }, inputs: [placed(link, path)] };
  return source;
}

/** Gives a target's program its executable bit, which rules from Bazel expect every output to have. */
export function markExecutable(plan: Plan, program: File): void {
  if (program.step !== UNASSIGNED) {
    plan.steps[program.step] = marking(plan, plan.steps[program.step]!, program.path);
    return;
  }
  const index = plan.writes.findLastIndex(({ at }) => at === program.path);
  const write = plan.writes[index];
  if (write?.kind === "placed") plan.writes[index] = marked(plan, write);
}

function marking(plan: Plan, step: Step, path: string): Step {
  const { operation } = step;
  switch (operation.kind) {
    case "run": {
      const action = { ...operation.action, argv: ["sh", "-c", THEN_MARK, path, ...operation.action.argv] };
      return { ...step, operation: { ...operation, action } };
    }
    case "template":
      return { ...step, operation: { ...operation, executable: true } };
    case "assemble":
      return {
        ...step,
        inputs: step.inputs.map((input) => ("at" in input && input.kind === "placed" ? marked(plan, input) : input)),
      };
    default:
      return step;
  }
}

function marked(plan: Plan, write: Placement): Placement {
  const { file, at } = write;
  const { origin } = file;
  if (file.isDirectory || file.program) return write;
  if (typeof origin !== "string" && !(origin instanceof TargetKey) && origin.content.kind !== "tree") {
    const { content } = origin;
    const isPlain = (content.kind === "text" || content.kind === "file") && !content.executable;
    return isPlain ? placed(literal(file.path, file.label, { ...content, executable: true }), at) : write;
  }
  if (origin === plan.key && file.path === at && plan.steps[file.step]?.operation.kind !== "assemble") {
    plan.steps[file.step] = marking(plan, plan.steps[file.step]!, at);
    return write;
  }
  const operation = { kind: "template", output: at, substitutions: [], executable: true } as const;
  return placed(plan.prepare([at], { operation, inputs: [placed(file, file.path)], overlay: false })[0]!, at);
}
