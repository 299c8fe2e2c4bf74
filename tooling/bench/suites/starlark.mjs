import { readdirSync } from "node:fs";
import { join } from "node:path";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Starlark programs";

const MARK = 4;

/** Each program is also Python, and prints a checksum. */
export function measure({ inputs, cli, python, runs, wants }) {
  const folder = join(inputs, "starlark");
  const interpreters = [
    { name: "RBS", argv: [process.execPath, cli, "eval"] },
    { name: "CPython", argv: [python] },
  ];
  console.error(execute([python, "--version"]).stdout.trim());
  const programs = readdirSync(folder).filter((file) => file.endsWith(".star") && wants(file));
  return programs.sort().map((file) => {
    const checksum = execute([python, file], { cwd: folder }).stdout;
    const timings = alternate(interpreters, runs, ({ name, argv }) => {
      const timing = time([...argv, file], { cwd: folder });
      expectEqual(`${name}'s checksum of ${file}`, timing.stdout, checksum);
      return timing;
    });
    return ratioRow(file, timings, "CPython", MARK);
  });
}
