import { expect, test } from "vitest";
import { COMMANDS } from "../commands/table.js";
import { parseCommandLine } from "./command-line.js";

function parse(line: string): string {
  const { command, flags, arguments: words, error } = parseCommandLine(line.split(" "), COMMANDS);
  if (error) return [error.message, error.hint ?? []].flat().join(" / ");
  return [command?.name, ...flags.map(({ flag, text }) => `${flag.name}=${text}`), "|", ...words].join(" ");
}

test.each([
  ["build //a //b", "build | //a //b"],
  ["--jobs 3 -C test build //a --offline", "build jobs=3 directory=test offline=true | //a"],
  ["--cpu arm64 build", "build cpu=arm64 |"],
  ["build -j4 -j 5 -j=6 -kj7", "build jobs=4 jobs=5 jobs=6 keep-going=true jobs=7 |"],
  ["build --keep_going --nokeep_going --no-keep-going", "build keep-going=true keep-going=false keep-going=false |"],
  ["build --no-daemon --no_sandbox --locked=no", "build daemon=false sandbox=false locked=false |"],
  ["build //... -//a/... -@r//b -:c -d/... -jobs/x:y", "build | //... -//a/... -@r//b -:c -d/... -jobs/x:y"],
  ["build -- //... -a --json", "build | //... -a --json"],
  ["build -Csub/folder", "build directory=sub/folder |"],
  ["build --output_groups -default --define a=b=c", "build output-groups=-default define=a=b=c |"],
  ["build --//p:a_b=x,y --@r//p:f=", "build //PACKAGE:FLAG=//p:a_b=x,y //PACKAGE:FLAG=@r//p:f= |"],
  ["build --//p:f //a --no//p:g", "build //PACKAGE:FLAG=//p:f=true //PACKAGE:FLAG=//p:g=false | //a"],
  ["run -k //a --json -h -- x", "run keep-going=true | //a --json -h -- x"],
  ["run //a -- --json -- x", "run | //a --json -- x"],
  ["run --offline -- //a -- x", "run offline=true | //a -- x"],
  ["query //a --output label_kind", "query output=label_kind | //a"],
])("`%s` is read", (line, expected) => {
  expect(parse(line)).toBe(expected);
});

test.each([
  ["biuld //a --cpu x", "unknown command `biuld` / did you mean `build`?"],
  ["-- build", "unknown command `build` / `rbs help` lists the commands"],
  ["build --ofline", "unknown flag `--ofline` / did you mean `--offline`?"],
  ["build --keep", "unknown flag `--keep` / did you mean `--keep-going`?"],
  ["build -offline", "unknown flag `-offline` / did you mean `--offline`?"],
  ["build --no-deamon", "unknown flag `--no-deamon` / did you mean `--no-daemon`?"],
  ["build --constructor", "unknown flag `--constructor` / `rbs help build` lists the flags"],
  ["build --expunge", "`rbs build` does not take `--expunge` / it is a flag of `clean`"],
  ["build --jobs", "`--jobs` needs a value / write `--jobs=N`"],
  ["build --cpu --json", "`--cpu` needs a value / write `--cpu=CPU`"],
  ["build -j0", "`--jobs` cannot be `0`"],
  ["build -j 1.5", "`--jobs` cannot be `1.5`"],
  ["build --offline=maybe", "`--offline` is true or false, not `maybe`"],
  ["build --no-daemon=1", "`--no-daemon` takes no value"],
  ["build --define x", "`x` is not of the form NAME=VALUE"],
  ["query //a --output=grap", "`--output` cannot be `grap` / did you mean `graph`?"],
])("`%s` is refused", (line, expected) => {
  expect(parse(line)).toContain(expected);
});

test("flags after a mistake are still read", () => {
  const { flags } = parseCommandLine(["nothing", "--wrong", "--json"], COMMANDS);
  expect(flags.map(({ flag }) => flag.name)).toEqual(["json"]);
});
