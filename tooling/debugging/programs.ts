/** One workspace with programs and tests in each language. Each calls `double(21)`. */
import type { Files } from "../e2e/rig.js";
import { realProject } from "../nodejs/project.js";
import { HUB, PYTEST } from "../pytest/packages.js";
import { PINS } from "./session.js";

const PYTHON = {
  "requirements.txt": PYTEST,
  "python/BUILD.rbs": `py_library(name = "lib", srcs = ["lib.py"])
py_binary(name = "main", srcs = ["main.py"], deps = [":lib"])
py_pytest_test(name = "pytest", srcs = ["lib_test.py"], deps = [":lib"])
py_test(name = "outer", srcs = ["outer.py"], deps = [":lib"], data = [":main"], args = ["$(rootpath :main)"])`,
  "python/lib.py": "def double(number):\n    return number * 2\n",
  "python/main.py": "import sys\nfrom python.lib import double\nprint(double(21), sys.argv[1:])\nsys.exit(7)\n",
  "python/lib_test.py": "from python.lib import double\n\ndef test_double():\n    assert double(21) == 42\n",
  "python/outer.py":
    "import os, sys\nfrom python.lib import double\ndouble(21)\nassert os.system(sys.argv[1]) == 7 << 8\n",
};

const GO = {
  "go.mod": "module example.org/shop\n\ngo 1.21\n",
  "golang/BUILD.rbs": `go_library(name = "lib", srcs = ["lib.go"])
go_test(name = "test", srcs = ["lib_test.go"], embed = [":lib"])
go_binary(name = "main", srcs = ["main.go"], deps = [":lib"])
go_library(name = "with_c", srcs = ["with_c.go"], importpath = "example.org/shop/withc")
go_test(name = "cgo", srcs = ["lib_test.go"], embed = [":with_c"])`,
  "golang/lib.go": "package lib; func Double(number int) int {\n\treturn number * 2\n}\n",
  "golang/with_c.go":
    'package lib\n\n// static int two() { return 2; }\nimport "C"\n\nfunc Double(number int) int {\n\treturn number * int(C.two())\n}\n',
  "golang/lib_test.go": `package lib
import "testing"
func TestRight(t *testing.T) { if Double(21) != 42 { t.Fail() } }
func TestWrong(t *testing.T) { if Double(21) != 43 { t.Fail() } }
`,
  "golang/main.go": `package main
import ("fmt"; "os"; lib "example.org/shop/golang")
func main() { fmt.Println(lib.Double(21), os.Args[1:]); os.Exit(7) }
`,
};

const nodeTest = (runner: string, preamble: string): Files => ({
  [`${runner}/BUILD.rbs`]: `nodejs_test(name = "test", srcs = glob(["*.test.*"]), deps = ["//ts:lib", "//js:lib"${runner === "nodetest" ? "" : `, "@npm//${runner}"`}])`,
  [`${runner}/a.test.${runner === "jest" ? "js" : "mjs"}`]: `${preamble.replace("LIB", "../ts/lib.js")}\ntest("a", () => void double(21));\n`,
  [`${runner}/b.test.${runner === "jest" ? "js" : "mjs"}`]: `${preamble.replace("LIB", "../js/lib.js")}\ntest("b", () => void double(21));\n`,
});

const NODEJS = {
  "ts/BUILD.rbs": `ts_library(name = "lib", srcs = ["lib.ts"])
nodejs_binary(name = "main", srcs = ["main.mjs"], deps = [":lib", "//js:lib"])`,
  "ts/lib.ts":
    "interface Gone {\n  readonly number: number;\n}\n\nexport function double(number: Gone['number']) {\n  return number * 2;\n}\n",
  "ts/main.mjs": `import { double } from "./lib.js"; import plain from "../js/lib.js";
const number = 21;
console.log(double(number), plain.double(number), process.argv.slice(2));
process.exitCode = 7;
`,
  "js/BUILD.rbs": 'nodejs_library(name = "lib", srcs = ["lib.js"])',
  "js/lib.js": "exports.double = (number) => {\n  return number * 2;\n};\n",
  ...nodeTest("nodetest", 'import { test } from "node:test"; import { double } from "LIB";'),
  ...nodeTest("vitest", 'import { test } from "vitest"; import { double } from "LIB";'),
  ...nodeTest("jest", 'const { double } = require("LIB");'),
};

const JVM = {
  "jvm/BUILD.rbs": `java_library(name = "lib", srcs = ["Lib.java"])
java_binary(name = "main", srcs = ["Main.java"], main = "jvm.Main", deps = [":lib"])
java_test(name = "test", srcs = ["LibTest.java"], deps = [":lib", "@external://junit4"])
kotlin_binary(name = "kotlin", srcs = ["Tool.kt"], main = "jvm.ToolKt")`,
  "jvm/Lib.java": "package jvm; class Lib { static int twice(int number) {\n  return number * 2;\n} }\n",
  "jvm/Main.java":
    "package jvm; class Main { public static void main(String[] words) { System.out.println(Lib.twice(21)); System.exit(7); } }\n",
  "jvm/LibTest.java":
    "package jvm; public class LibTest { @org.junit.Test public void twice() { org.junit.Assert.assertEquals(42, Lib.twice(21)); } }\n",
  "jvm/Tool.kt":
    "package jvm; fun twice(number: Int): Int {\n  return number * 2\n}\nfun main() = println(twice(21))\n",
};

const project = realProject({});

export const PROGRAMS: Files = {
  ...project,
  "WORKSPACE.rbs": `${String(project["WORKSPACE.rbs"])}${HUB}java_repository(name = "junit4", artifact = "junit:junit", version = "4.13.2", scope = "test")\n`,
  ...PINS,
  ...PYTHON,
  ...GO,
  ...NODEJS,
  ...JVM,
};
