import { expect, test } from "vitest";
import { formatSpecifiers, parseSpecifiers } from "../specifier.js";
import { chooseEnvironment, choosePython, type PythonDemand } from "./environment.js";

function demands(...texts: string[]): PythonDemand[] {
  return texts.map((text) => ({ name: "app", requiresPython: parseSpecifiers(text) }));
}

test.each([
  [undefined, ">=3.8", "3.11.7"],
  [undefined, ">=3.12.2", "3.12.2"],
  [undefined, "==3.13.*", "3.13"],
  [undefined, ">=3.8,<3.11", "3.10"],
  ["3.9", ">=3.9.2", "3.9.2"],
  ["3.13t", "", "3.13"],
])("%s under `%s` is Python %s", (written, requires, expected) => {
  expect(choosePython(written, demands(requires)).text).toBe(expected);
});

test("projects that share no Python are an error", () => {
  expect(() => choosePython(undefined, demands("<3.9", ">=3.10"))).toThrow("no version of Python suits");
});

test.each([
  [undefined, "", ">=3.11"],
  [undefined, ">=3.8", ">=3.8"],
  [undefined, "<3.14", ">=3.11,<3.14"],
  ["3.10", ">=3.8", ">=3.10,>=3.8"],
])("a universal lock from %s under `%s` covers %s", (pythonVersion, requires, expected) => {
  const environment = chooseEnvironment({ universal: true, pythonVersion }, demands(requires));
  expect(environment.kind === "universal" && formatSpecifiers(environment.requiresPython)).toBe(expected);
});

test("a `t` asks for the free-threaded ABI", () => {
  expect(chooseEnvironment({ pythonVersion: "3.13t" }, [])).toMatchObject({ target: { abi: "cp313t" } });
});
