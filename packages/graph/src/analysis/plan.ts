import { RbsError } from "@rbs/base";
import type { TargetKey } from "../configuration.js";
import { folderOf, isWithin, pathProblem } from "../label.js";
import { type Input, type Placement, placed, type Step } from "../steps/step.js";
import { File, UNASSIGNED } from "../values/file.js";

/** One thing that was put in the target's folder by path. */
export type Write = Extract<Input, { readonly kind: "placed" | "runfiles" }>;

/**
 * What a rule asks for. Both styles of rule only append to it.
 *
 * A declared File is made by exactly one step. What is written by path is laid down in order, and one last step
 * assembles the result, so that the folder never shows a state in between.
 */
export class Plan {
  readonly key: TargetKey;
  readonly directory: string;
  readonly steps: Step[] = [];
  readonly declared = new Map<string, File>();
  readonly writes: Write[] = [];
  /** Paths that the rule named as its results, in order. */
  readonly named = new Set<string>();
  hasLauncher = false;
  /** How many Files have been made that have no place in the folder. */
  unplaced = 0;
  private readonly madeByAction = new Set<string>();

  constructor(key: TargetKey) {
    this.key = key;
    this.directory = key.directory;
  }

  /** `name` is relative to the target's folder. Declaring it again gives the same File. */
  declare(name: string, isDirectory: boolean): File {
    const problem = pathProblem(name);
    if (problem) {
      throw new RbsError("INVALID_OUTPUT", `\`${name}\` cannot be an output: ${problem}`, {
        hint: "an output has a relative path, and lands in its target's own folder",
      });
    }
    const path = `${this.directory}/${name}`;
    let file = this.declared.get(path);
    if (!file) this.declared.set(path, (file = new File(path, this.key.label, this.key, isDirectory)));
    if (file.isDirectory !== isDirectory)
      throw new RbsError("OUTPUT_CLASH", `\`${name}\` is declared both as a file and as a folder`);
    return file;
  }

  /** Adds the step that makes some declared files. */
  make(outputs: readonly File[], step: Omit<Step, "installed">): void {
    for (const file of outputs) {
      if (this.declared.get(file.path) !== file) {
        throw new RbsError("INVALID_OUTPUT", `\`${file.path}\` is not an output of this target`, {
          hint: "get one from ctx.actions.declare_file()",
        });
      }
      if (file.step !== UNASSIGNED && file.step !== this.steps.length) throw this.twoMakers(file.path);
      file.step = this.steps.length;
    }
    this.steps.push({ operation: step.operation, inputs: step.inputs, overlay: step.overlay, installed: true });
  }

  /** Adds a step whose results are not installed, and gives a File for each of `paths`. */
  prepare(paths: readonly string[], step: Omit<Step, "installed">, isDirectory = false): File[] {
    const index = this.steps.push({ ...step, installed: false }) - 1;
    return paths.map((path) => this.fileOf(path, index, isDirectory));
  }

  fileOf(path: string, step: number, isDirectory: boolean): File {
    const file = new File(path, this.key.label, this.key, isDirectory);
    file.step = step;
    return file;
  }

  /** Puts a file at a path of the target's folder, over whatever is there. */
  write(file: File, at: string): Placement {
    const write = placed(file, at);
    this.writes.push(write);
    return write;
  }

  /** Notes that an action makes a path. Only one may. */
  claim(path: string): void {
    if (this.madeByAction.size === this.madeByAction.add(path).size) throw this.twoMakers(path);
  }

  /** Fails if one declared file lies within another, or where something is written by path. */
  checkOverlaps(): void {
    if (this.declared.size + this.writes.length < 2) return;
    const made = [...this.declared.values()].filter(({ step }) => step !== UNASSIGNED).map(({ path }) => path);
    const written = this.writes
      .filter((write) => write.kind === "runfiles" || !write.file.isDirectory)
      .map(({ at }) => at);
    const [isMade, isWritten] = [new Set(made), new Set(written)];
    const check = (path: string, from: string, others: ReadonlySet<string>): void => {
      for (let above = from; above.length > this.directory.length; above = folderOf(above)) {
        if (!others.has(above)) continue;
        if (above === path) throw this.twoMakers(path);
        throw new RbsError(
          "OUTPUT_CLASH",
          `the output \`${this.relative(path)}\` lies within the output \`${this.relative(above)}\``,
          { hint: "rename one of them" },
        );
      }
    };
    for (const path of made) {
      check(path, folderOf(path), isMade);
      check(path, path, isWritten);
    }
    for (const path of written) check(path, path, isMade);
  }

  relative(path: string): string {
    return isWithin(path, this.directory) ? path.slice(this.directory.length + 1) : path;
  }

  private twoMakers(path: string): RbsError {
    return new RbsError("OUTPUT_CLASH", `two actions make \`${this.relative(path)}\``, {
      hint: "give each action outputs of its own",
    });
  }
}
