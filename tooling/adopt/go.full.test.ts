import { expect, test } from "vitest";
import { goFile, goMod, goRepository, goTest } from "./go-project.js";
import { allCases } from "./python-project.js";

const MODULES = {
  "example.org/Words@v1.0.0": { "go.mod": goMod("example.org/Words"), "w.go": goFile("words", [], 'const Hi = "hi"') },
};

test("a test can run the go command on the module and its dependencies, with no network", async () => {
  await using repository = await goRepository(MODULES, (sums) => ({
    "go.mod": goMod("example.org/app", "require example.org/Words v1.0.0"),
    "go.sum": sums,
    "cmd/hi/main.go": goFile("main", ['words "example.org/Words"'], "func main() { print(words.Hi) }"),
    "run/run.go": goFile(
      "run",
      ["os/exec"],
      'func Hi() string {\n\tsaid, _ := exec.Command("go", "run", "example.org/app/cmd/hi").CombinedOutput()\n\tprintln(string(said))\n\treturn string(said)\n}',
    ),
    "spec/spec_test.go": goTest("spec", "TestRun", ["example.org/app/run"], 'run.Hi() == "hi"'),
  }));
  await repository.workspace.succeed("init");
  await repository.workspace.succeed("test", "//...");
  expect(await allCases(repository.workspace)).toEqual(["TestRun"]);
});

test("assembly and cgo are found, with headers in folders below", async () => {
  await using repository = await goRepository({}, () => ({
    "go.mod": goMod("example.org/app"),
    "c/c.go":
      'package c\n\n// #cgo CFLAGS: -I${SRCDIR}/include\n// #include "two.h"\nimport "C"\n\nvar Two = int(C.two())\n',
    "c/two.c": "int two(void) { return 2; }\n",
    "c/include/two.h": "int two(void);\n",
    "c/c_test.go": goTest("c", "TestC", [], "Two == 2"),
    "idle/idle.go": goFile("idle", [], "func Idle()"),
    "idle/idle.s": '#include "textflag.h"\n\nTEXT ·Idle(SB),NOSPLIT,$0\n\tRET\n',
    "idle/idle_test.go": goTest("idle", "TestAssembly", [], "func() bool { Idle(); return true }()"),
  }));
  await repository.workspace.succeed("init");
  await repository.workspace.succeed("test", "//...");
  expect(await allCases(repository.workspace)).toEqual(["TestAssembly", "TestC"]);
});
