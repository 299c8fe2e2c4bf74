import { expect, test } from "vitest";
import { seededRandom } from "../../test/checking.js";
import { environmentsOf } from "../../test/resolving.js";
import { evaluateMarker, formatMarker, parseMarker } from "../marker.js";
import { parseSpecifiers } from "../specifier.js";
import { possibleEnvironments } from "./axes.js";
import { both, type MarkerSet, NOWHERE, outside } from "./marker-set.js";
import { setOfMarker, setOfPythons } from "./read-set.js";
import { markerOfSet } from "./write-set.js";

const UNIVERSE = both(setOfPythons(parseSpecifiers(">=3.8")), possibleEnvironments());

function written(set: MarkerSet): string {
  if (both(set, UNIVERSE) === NOWHERE) return "never";
  const marker = markerOfSet(set, UNIVERSE);
  return marker ? formatMarker(marker).replaceAll('"', "'") : "always";
}

test.each([
  ["python_version > '3.9'", "python_version >= '3.10'"],
  ["'3.10' > python_version", "python_version < '3.10'"],
  ["python_full_version <= '3.9.1'", "python_full_version < '3.9.2'"],
  ["python_version >= '3.9' and python_full_version < '3.10.0'", "python_version == '3.9'"],
  ["python_full_version == '3.9.*' or python_version == '3.8'", "python_version < '3.10'"],
  ["python_version in '2.7 3.9'", "python_version == '3.9'"],
  ["python_version ~= '3.7'", "python_version < '4.0'"],
  ["python_version >= '3'", "always"],
  ["python_version < '3.8'", "never"],
  ["platform_system == 'Windows' or sys_platform == 'win32'", "sys_platform == 'win32'"],
  ["platform_system == 'Windows' and os_name != 'nt'", "never"],
  ["os_name == 'nt' or sys_platform == 'win32'", "os_name == 'nt'"],
  ["sys_platform == 'linux' or sys_platform != 'linux'", "always"],
  ["sys_platform != 'win32' and (os_name == 'a' or os_name != 'a')", "sys_platform != 'win32'"],
  [
    "sys_platform == 'win32' or sys_platform != 'win32' and python_version < '3.9'",
    "python_version < '3.9' or sys_platform == 'win32'",
  ],
  [
    "(os_name == 'a' or os_name == 'b') and python_version < '3.9'",
    "python_version < '3.9' and (os_name == 'a' or os_name == 'b')",
  ],
  ["'arm' in platform_machine and 'arm' not in platform_machine", "never"],
  ["platform_release >= '20' and platform_release >= '21'", "platform_release >= '21.0'"],
  ["extra == 'x' or os_name == ''", "os_name == ''"],
])("`%s` is written as `%s`", (text, expected) => {
  expect(written(setOfMarker(parseMarker(text)))).toBe(expected);
});

test("a set and its complement are written as markers that agree with evaluation, and read back as themselves", () => {
  const random = seededRandom(1);
  const pick = (items: readonly string[]): string => items[random(items.length)]!;
  const ordering = ["==", "!=", "<", "<=", ">", ">=", "~="];
  const comparisons = [
    () => `python_version ${pick(ordering)} "${pick(["3.9", "3.10", "3.10.1", "3.11"])}"`,
    () => `python_full_version ${pick(ordering)} "${pick(["3.9", "3.10.1", "3.11.0rc1"])}"`,
    () => `python_version ${pick(["in", "not in"])} "3.8, 3.10"`,
    () => `sys_platform ${pick(["==", "!=", ">=", "<"])} "${pick(["linux", "win32", "darwin"])}"`,
    () => `platform_system ${pick(["==", "!="])} "${pick(["Windows", "Linux", "Java"])}"`,
    () => `os_name ${pick(["==", "!="])} "${pick(["nt", "posix"])}"`,
    () => `"64" ${pick(["in", "not in"])} platform_machine`,
    () => `platform_machine ${pick(["==", "!="])} "${pick(["x86_64", "arm64"])}"`,
  ];
  const generate = (depth: number): string =>
    depth === 0
      ? comparisons[random(comparisons.length)]!()
      : `(${generate(depth - 1)} ${pick(["and", "or"])} ${generate(random(depth))})`;
  const samples = environmentsOf([
    "3.8.0",
    "3.9.0",
    "3.9.5",
    "3.10.0",
    "3.10.1",
    "3.10.2",
    "3.11.0",
    "3.12.3",
    "4.0.0",
  ]);
  for (let round = 0; round < 400; round++) {
    const text = generate(random(5));
    const marker = parseMarker(text);
    for (const holds of [true, false]) {
      const set = holds ? setOfMarker(marker) : outside(setOfMarker(marker));
      const result = written(set);
      const again = result === "always" || result === "never" ? undefined : parseMarker(result);
      expect(
        samples.map((sample) => (again ? evaluateMarker(again, sample) : result === "always")),
        text,
      ).toEqual(samples.map((sample) => evaluateMarker(marker, sample) === holds));
      if (again) expect(both(setOfMarker(again), UNIVERSE), text).toBe(both(set, UNIVERSE));
    }
  }
});
