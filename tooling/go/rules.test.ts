import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";

const SHOP = "tooling/go/testdata/shop";
const BIN = `.rbs/bin/${hostPlatform()}`;

let shop: TestWorkspace;
beforeAll(async () => {
  shop = await TestWorkspace.copy(SHOP);
});
afterAll(() => shop[Symbol.asyncDispose]());

const run = async (...words: string[]) => (await shop.succeed("run", ...words)).stdout;

describe("programs", () => {
  test("have constraints, assembly, embedded and generated files, and variables", async () => {
    expect(await run("//till")).toBe(
      "180 EUR unstamped the $shop's\nlinux plain 5 generated MADE [pages/a.txt pages/deep]\n",
    );
  });

  test("take tags from the target or the command line", async () => {
    expect(await run("//till:deluxe")).toContain("linux deluxe");
    expect(await run("--@rbs//go:tags=deluxe", "//till")).toContain("linux deluxe");
  });

  test("are stamped", async () => {
    expect(await run("--stamp", "--embed_label=1.2 beta", "//till")).toContain("180 EUR v1.2 beta the");
  });

  test("call C and C++, which call back", async () => {
    const { stdout, stderr } = await shop.succeed("run", "//scale:weigh");
    expect(stdout).toBe("4 14 10\n");
    expect(stderr).not.toContain("warning");
  });

  test("find headers and archives through `#cgo` lines", async () => {
    await shop.write("ported/include/six.h", "#define SIX 6\n");
    await shop.write("ported/seven.c", "int seven(void) { return 7; }\n");
    await shop.write(
      "ported/main.go",
      `package main

// #cgo CFLAGS: -I\${SRCDIR}/include
// #cgo LDFLAGS: -L\${SRCDIR}/vendored -lseven
// #include <six.h>
// int seven(void);
import "C"

func main() { print(C.SIX * C.seven()) }
`,
    );
    await shop.write(
      "ported/BUILD.rbs",
      `cc_library(name = "seven", srcs = ["seven.c"], linkstatic = True)
go_binary(name = "ported", srcs = glob(["main.go", "include/*", "vendored/*"]))`,
    );
    const { targets } = await shop.json("build", "//ported:seven");
    await shop.write("ported/vendored/libseven.a", await readFile(shop.path(targets[0]!.outputs[0]!)));
    expect((await shop.succeed("run", "//ported")).stderr).toMatch(/42$/);
  });

  test("behave as the Go that go.mod names, unless a line says otherwise", async () => {
    const program = "package main\n\nfunc main() {\n\tdefer func() { print(recover() == nil) }()\n\tpanic(nil)\n}\n";
    await shop.write("old/BUILD.rbs", 'go_binary(name = "old", srcs = ["main.go"])');
    for (const [manifest, line, isNil] of [
      ["go 1.21", "", false],
      ["go 1.20", "", true],
      ["go 1.20", "//go:debug panicnil=0\n", false],
      ["go 1.21\ngodebug (\n\tdefault=go1.20\n)", "", true],
    ] as const) {
      await shop.write("old/go.mod", `module example.org/old\n${manifest}\n`);
      await shop.write("old/main.go", line + program);
      expect((await shop.succeed("run", "//old")).stderr, manifest + line).toMatch(new RegExp(`${isNil}$`));
    }
  });

  test("an edit within a function compiles one package", async () => {
    const before = await shop.read("price/price.go");
    await shop.succeed("build", "//till");
    await shop.write("price/price.go", before.replace("/100", "/200"));
    const { stderr } = await shop.succeed("build", "//till");
    expect(stderr.match(/(?:compiling|linking) \S+/g)).toEqual([
      "compiling example.org/shop/price",
      "linking till/till",
    ]);
    expect(execFileSync(shop.path(`${BIN}/till/till/till`), { encoding: "utf8" })).toMatch(/^165 /);
    await shop.write("price/price.go", before);
  });

  test("are cross-compiled", async () => {
    await shop.succeed("build", "//till", "--platforms=windows_amd64");
    const program = await readFile(shop.path(".rbs/bin/windows-amd64/till/till/till.exe"), "latin1");
    expect(program.slice(0, 2)).toBe("MZ");
    expect(program).toContain("system/add_amd64.s");
    const { stderr } = await shop.rbs("build", "//scale:weigh", "--platforms=windows_amd64");
    expect(stderr).toContain("C and C++ cannot be compiled for windows-amd64");
  });
});

describe("tests", () => {
  const casesOf = async (path: string) =>
    [...(await shop.read(`.rbs/testlogs/${path}/test.xml`)).matchAll(/<testcase [^>]*?\bname="([^"]+)"/g)].map(
      ([, name]) => name,
    );

  test("run in shards, with testdata, external tests, examples and fuzz seeds", async () => {
    await shop.succeed("test", "//price:price_test", "//scale:scale_test");
    const shards = [await casesOf("price/price_test/shard_1_of_2"), await casesOf("price/price_test/shard_2_of_2")];
    expect(shards).toEqual([
      ["TestThroughCart", "TestWithTax", "TestWithTax/whole", "TestWithTax/later", "ExampleWithTax"],
      ["TestTable", "FuzzWithTax", "FuzzWithTax/seed#0"],
    ]);
  });

  test("report the case that failed, and obey a filter", async () => {
    const { status, stdout, stderr } = await shop.rbs("test", "//cart:failing_test");
    expect(status).not.toBe(0);
    expect(stdout + stderr).toContain("example.org/shop/cart.TestFails: failing_test.go:9: got <12> & more");
    expect(stdout + stderr).toContain("cart.TestExplains: failing_test.go:13: testing is true");
    await shop.succeed("test", "//cart:failing_test", "--test-filter=Passes");
    expect(await casesOf("cart/failing_test")).toEqual(["TestPasses"]);
  });

  test("measure coverage", async () => {
    await shop.succeed("coverage", "//price:price_test", "//scale:scale_test");
    const report = await shop.read(".rbs/testlogs/_coverage/coverage.dat");
    const lines = (file: string) => report.split(`SF:${file}\n`)[1]?.split("end_of_record")[0];
    expect(lines("price/price.go")).toContain("DA:9,0\n");
    expect(lines("price/price.go")).toContain("DA:11,4\n");
    expect(lines("cart/cart.go")).toContain("DA:9,1\n");
    expect(lines("scale/scale.go")).toContain("DA:16,1\n");
  });

  test("find races when asked to", async () => {
    await shop.succeed("test", "//tally:unchecked_test");
    const { stdout, stderr } = await shop.rbs("test", "//tally:race_test");
    expect(stdout + stderr).toMatch(/DATA RACE[^]*tally\/tally_test\.go:8[^]*race detected during execution of test/);
  });
});

test("mistakes say where, what, and what next", async () => {
  const cases = {
    indirect: ['import _ "example.org/shop/price"', 'deps = ["//cart"]'],
    undeclared: ['import (\n\t_ "fmt" // (aside)\n\t_ "example.org/shop/scale"\n)', ""],
    unknown: ['import _ "example.net/far/away"', ""],
    typed: ['\nvar count int = "one"', ""],
    embedded: ['import _ "embed"\n\n//go:embed notes.txt\nvar notes string', ""],
    native: ["", 'deps = ["//scale:weights"]'],
    program: ['import _ "example.org/shop/till"', 'deps = ["//till"]'],
  };
  for (const [name, [code, attributes]] of Object.entries(cases)) {
    await shop.write(`bad/${name}/a.go`, `package ${name}\n${code}\n`);
    await shop.write(`bad/${name}/BUILD.rbs`, `go_library(name = "${name}", srcs = ["a.go"], ${attributes})\n`);
  }
  await shop.write("bad/embedded/notes.txt", "");
  await shop.write("bad/newer/go.mod", "module example.org/newer\n\ngo 1.99.0\n");
  await shop.write("bad/newer/a.go", "package newer\n");
  await shop.write("bad/newer/BUILD.rbs", 'go_library(name = "newer", srcs = ["a.go"])\n');
  const { errors } = await shop.json("build", "--keep-going", "//bad/...");
  const said = errors.map(({ message, detail, hint }) =>
    [message, detail?.trim(), hint?.replace(/(?:; )?to repeat it.*/, "")].filter(Boolean).join("\n"),
  );
  expect(said.sort().join("\n\n")).toMatchSnapshot();
  await shop.write("bad/typed/a_test.go", "package typed\n");
  await shop.write("bad/typed/BUILD.rbs", 'go_test(name = "typed", srcs = glob(["*.go"]))\n');
  expect((await shop.rbs("coverage", "//bad/typed")).stderr).toMatch(/^bad\/typed\/a\.go:3:/m);
});
