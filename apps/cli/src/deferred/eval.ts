import { readFileSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { type Diagnostic, RbsError } from "@rbs/base";
import { decodeText, systemErrorCode } from "@rbs/base/internal";
import { compile, Thread, type Value } from "@rbs/dsl";
import type { Context } from "../command.js";
import { statusOf } from "../exit-status.js";
import { printOutcome } from "../terminal/outcome.js";

type Globals = ReadonlyMap<string, Value>;

export async function evaluate(context: Context): Promise<number> {
  const { json, terminal, directory } = context;
  const output: string[] = [];
  const print = (message: string): void => {
    if (json) output.push(message);
    else terminal.stdout.write(`${message}\n`);
  };
  const errors = evaluateFile(context.arguments[0]!, { directory, print });
  printOutcome(context, { ok: errors.length === 0, output, errors });
  return statusOf(errors);
}

/** Runs a Starlark file and those that it loads, each once. Gives the error that stopped it, if any. */
function evaluateFile(
  file: string,
  { directory, print }: { directory: string; print: (message: string) => void },
): Diagnostic[] {
  const finished = new Map<string, Globals>();
  /** From real path to the name shown, outermost first. */
  const loading = new Map<string, string>();

  const load = (name: string): Globals => {
    const path = reading(name, () => realpathSync(resolve(directory, name)));
    const known = finished.get(path);
    if (known) return known;
    if (loading.has(path)) {
      const cycle = [...loading.values(), name].slice([...loading.keys()].indexOf(path));
      throw new RbsError("LOAD_CYCLE", "files load each other in a cycle", { detail: `  ${cycle.join(" -> ")}` });
    }
    loading.set(path, name);
    const source = decodeText(
      reading(name, () => readFileSync(path)),
      name,
    );
    const globals = compile(source, { file: name }).execute(new Thread({ print }), {
      load: (module) => load(isAbsolute(module) ? module : join(dirname(name), module.replace(/^:/, ""))),
      // Nothing can see the globals of the first file once it ends.
      freeze: loading.size > 1,
    });
    loading.delete(path);
    finished.set(path, globals);
    return globals;
  };

  try {
    load(file);
    return [];
  } catch (error) {
    if (error instanceof RbsError) return [error.toJSON()];
    throw error;
  }
}

function reading<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const code = systemErrorCode(error);
    if (!code) throw error;
    const reason = { ENOENT: "there is no such file", EISDIR: "it is a folder" }[code] ?? code;
    throw new RbsError("UNREADABLE_FILE", `cannot read \`${name}\`: ${reason}`);
  }
}
