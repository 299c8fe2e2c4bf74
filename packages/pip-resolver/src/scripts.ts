import { RbsError } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { parseIni } from "./ini.js";

const DOTTED_NAME = String.raw`[\p{ID_Start}_]\p{ID_Continue}*(?:\.[\p{ID_Start}_]\p{ID_Continue}*)*`;
const REFERENCE = new RegExp(String.raw`^(${DOTTED_NAME})\s*:\s*(${DOTTED_NAME})\s*(?:\[.*\])?$`, "u");

/** The programs that an `entry_points.txt` asks for, by file name. */
export function entryPointScripts(text: string, file: string): Map<string, string> {
  const sections = parseIni(text, file, /=/);
  const scripts = new Map<string, string>();
  for (const [name, value] of ["console_scripts", "gui_scripts"].flatMap((group) => [...(sections.get(group) ?? [])])) {
    if (/[/\\\0]|^\.\.?$/.test(name)) {
      throw new RbsError("INVALID_WHEEL", `the script \`${name}\` would be written outside \`bin\``);
    }
    const [, module, callable] = REFERENCE.exec(value) ?? [];
    if (!module || !callable) {
      throw new RbsError(
        "INVALID_WHEEL",
        `the script \`${name}\` names \`${value}\`, which is not \`module:function\``,
      );
    }
    const program = [
      "import sys",
      `from ${module} import ${callable.split(".")[0]}`,
      "",
      'if __name__ == "__main__":',
      `    sys.exit(${callable}())`,
    ];
    scripts.set(name, `#!/bin/sh\n${trampoline([], 0)}${program.join("\n")}\n`);
  }
  return scripts;
}

/** A script that starts with `#!python`, made to run the `python` of `bin`, `depth` folders up. Others give nothing. */
export function relocatedScript(bytes: Buffer, depth: number): Buffer | undefined {
  if (bytes.toString("latin1", 0, "#!python".length) !== "#!python") return undefined;
  // Python looks for a declared encoding on the first two lines only, so that line stays second.
  const [head = "", flags = "", encoding = ""] =
    /^#!python\S*([^\n]*)\n?([ \t]*#[^\n]*coding[:=][^\n]*\n)?/.exec(bytes.toString("latin1")) ?? [];
  const start = `#!/bin/sh\n${encoding}${trampoline(flags.match(/\S+/g) ?? [], depth)}`;
  return Buffer.concat([Buffer.from(start, "latin1"), bytes.subarray(head.length)]);
}

/**
 * One line that a shell runs and Python skips. To Python a form feed is blank, so the line is a comment; to a shell it
 * starts the name of a missing command. The usual trick, a string literal, would displace the script's docstring and
 * break a `from __future__` import after it.
 */
function trampoline(flags: readonly string[], depth: number): string {
  const rest = [...flags.map(shellQuote), '"$0" "$@"'].join(" ");
  const python = `${"../".repeat(depth)}python`;
  return `\f#/ 2>/dev/null; case $0 in */*) exec "\${0%/*}/${python}" ${rest};; *) exec ./${python} ${rest};; esac\n`;
}
