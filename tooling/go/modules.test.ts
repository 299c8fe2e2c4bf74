import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { FileServer, zipOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { publish } from "./proxy.js";

/** Verified modules are shared among all tests, so these are new in each run. */
const SALT = `// ${randomUUID()}\n`;
const modFile = (path: string, ...needs: string[]) =>
  `${SALT}module ${path}\n\ngo 1.21\n${needs.map((need) => `require ${need}\n`).join("")}`;
const base = (version: string) => ({
  "go.mod": modFile("example.org/Base"),
  "base.go": `package base\n\nconst Version = "${version}"\n`,
});
const program = (path: string, value: string) =>
  `package main\n\nimport (\n\t"fmt"\n\n\tit "${path}"\n)\n\nfunc main() { fmt.Println(it.${value}) }\n`;

const { served, sums } = await publish({
  "example.org/Base@v1.0.0": base("1.0"),
  "example.org/Base@v1.1.0": base("1.1"),
  "example.org/Base@v1.10.0": base("1.10"),
  "example.org/kit@v1.0.0": {
    "go.mod": modFile("example.org/kit", "example.org/Base v1.1.0", "example.org/idle v1.0.0"),
    "greet/greet.go": `package greet

import (
	_ "embed"

	base "example.org/Base"
)

//go:embed words/hello.txt
var hello string

var Text = hello + base.Version
`,
    "greet/greet_plan9.go": 'package greet\n\nimport _ "example.org/idle"\n',
    "greet/words/hello.txt": "hello ",
    "cmd/hi/main.go": program("example.org/kit/greet", "Text"),
  },
  "example.org/idle@v1.0.0": { "go.mod": modFile("example.org/idle"), "idle.go": "package idle\n" },
  "example.org/fork@v1.2.0": { "go.mod": modFile("example.org/Base"), "base.go": base("fork")["base.go"] },
});

let proxy: FileServer;
let workspace: TestWorkspace;
beforeAll(async () => {
  proxy = await FileServer.start(served);
  const env = { GOPROXY: `${proxy.origin}/empty,${proxy.origin}`, GOENV: "off", GOPRIVATE: "", GONOPROXY: "" };
  workspace = await TestWorkspace.create({ "main.go": program("example.org/kit/greet", "Text") }, { env });
});
afterAll(async () => {
  await workspace[Symbol.asyncDispose]();
  await proxy[Symbol.asyncDispose]();
});

const dependOn = (...labels: string[]) =>
  workspace.write("BUILD.rbs", `go_binary(name = "app", srcs = ["main.go"], deps = ${JSON.stringify(labels)})\n`);
const output = async (...flags: string[]) => (await workspace.succeed("run", ...flags, "//:app")).stdout;
const failure = async (...flags: string[]) => {
  const { errors } = await workspace.json("build", ...flags, "//:app");
  return errors.map(({ message, hint }) => `${message}\n${hint}`).join("\n");
};
const fetchedAgain = async (name: string) => {
  const { stdout } = await workspace.succeed("sync", "--json", "--only", name);
  return JSON.parse(stdout).fetched.map((module) => `${module.name} ${module.version}`);
};

describe("go_repository", () => {
  const declare = (version: string, more = "") =>
    workspace.write(
      "WORKSPACE.rbs",
      `load("@rbs//go/dependencies.rbs", "go_repository")
go_repository(name = "kit", package = "example.org/kit")
go_repository(name = "base", package = "example.org/Base", version = "${version}")
${more}`,
    );

  test("selects minimal versions, fetches only what is imported, and pins no address", async () => {
    await declare("1.0.0");
    await dependOn("@external://kit");
    expect(await output()).toBe("hello 1.1\n");
    expect(proxy.requests.filter((path) => /^\/example.*zip$/.test(path))).toEqual([
      "/example.org/kit/@v/v1.0.0.zip",
      "/example.org/!base/@v/v1.1.0.zip",
    ]);
    const lock = await workspace.read("rbs.lock");
    expect(lock).not.toContain("127.0.0.1");
    expect(sums).toContain(`example.org/kit v1.0.0 ${JSON.parse(lock)["go-sums"]["example.org/kit@v1.0.0"]}\n`);
    expect(workspace.exists(`.rbs/external-deps/${hostPlatform()}/go/kit/greet/greet.go`)).toBe(true);
    const asked = proxy.requests.length;
    expect(await output("--no-daemon", "--offline", "--locked")).toBe("hello 1.1\n");
    expect(proxy.requests.length).toBe(asked);
  });

  test("a package has a label by its import path and below its module's name, and a program runs", async () => {
    for (const label of ["@external://example.org/kit/greet", "@go_deps//kit/greet", "@kit//greet"]) {
      await dependOn(label);
      expect(await output()).toBe("hello 1.1\n");
    }
    expect((await workspace.succeed("run", "@go_deps//example.org/kit/cmd/hi")).stdout).toBe("hello 1.1\n");
  });

  test("`sync --only` takes a module, a package within one, or the hub without what nothing imports", async () => {
    await declare("1.0.0", 'go_repository(name = "greet", package = "example.org/kit/greet")');
    expect(await fetchedAgain("base")).toEqual(["base v1.1.0"]);
    expect(await fetchedAgain("greet")).toEqual(["kit v1.0.0"]);
    expect(await fetchedAgain("go_deps")).toEqual(["base v1.1.0", "kit v1.0.0"]);
    await declare("1.0.0");
  });

  test("an undeclared import names the label", async () => {
    await dependOn("@external://base");
    expect(await failure()).toContain('add "@external://kit" to `deps`');
    await dependOn("@external://kit");
  });

  test("a changed declaration needs a new lock", async () => {
    await declare("v1.10");
    expect(await failure("--locked")).toMatch(/no pin for `example.org\/Base@v1.10`[^]*without --locked/);
    expect(await output()).toBe("hello 1.10\n");
  });

  test("a missing version, a wrong checksum and a private module are refused", async () => {
    await declare("v1.5.0");
    expect(await failure()).toMatch(/no module proxy has `example.org\/Base@v1.5.0`\n.*v1.1.0 and v1.10.0/);
    const asked = proxy.requests.length;
    const { stderr } = await workspace.rbs({ env: { GOPRIVATE: "*.org" } }, "build", "//:app");
    expect(stderr).toContain("GOPRIVATE");
    expect(proxy.requests.length).toBe(asked);
    const wrong = `h1:${"A".repeat(43)}=`;
    await declare("v1.10", `go_repository(name = "idle", package = "example.org/idle", sum = "${wrong}")`);
    await dependOn("@external://kit", "@external://idle");
    expect(await failure()).toContain("`example.org/idle@v1.0.0` does not have the checksum");
  });
});

describe("go_modules", () => {
  const manifest = (more = "") =>
    workspace.write("go.mod", modFile("example.org/app", "example.org/kit v1.0.0", "example.org/Base v1.1.0") + more);
  beforeAll(async () => {
    await workspace.write("WORKSPACE.rbs", 'go_modules(name = "mods", go_mod = "//:go.mod")\n');
    await workspace.write("go.sum", sums);
  });

  test("offers modules by import path and by plain names", async () => {
    await manifest();
    for (const label of ["@mods//example.org/kit/greet", "@external://kit", "@go_deps//org_example_kit"]) {
      await dependOn(label);
      expect(await output("--locked")).toBe("hello 1.1\n");
    }
    await dependOn();
    expect(await failure()).toContain('add "@mods//example.org/kit/greet" to `deps`');
    await dependOn("@mods//kit");
  });

  test("`sync --only` passes over a module of which go.sum has only the go.mod", async () => {
    await manifest();
    await workspace.write("go.sum", sums.replace(/example.org\/idle v1.0.0 .*\n/, ""));
    expect(await fetchedAgain("mods")).toEqual(["org_example_base v1.1.0", "org_example_kit v1.0.0"]);
    await workspace.write("go.sum", sums);
  });

  test("a download that go.sum disagrees with, or lacks, is not used", async () => {
    await manifest("replace example.org/Base => example.org/fork v1.2.0\n");
    const path = "/example.org/fork/@v/v1.2.0.zip";
    proxy.files.set(path, await zipOf({ "example.org/fork@v1.2.0/base.go": base("altered")["base.go"] }));
    expect(await failure()).toMatch(
      /`example.org\/fork@v1.2.0` does not have the checksum that `go.sum`[^]*go mod tidy/,
    );
    await workspace.write("go.sum", sums.replace(/example.org\/fork v1.2.0 .*\n/, ""));
    expect(await failure()).toContain("`go.sum` has no checksum for `example.org/fork@v1.2.0`\nrun `go mod tidy`");
    await workspace.write("go.sum", sums);
  });

  test("a module is replaced by another, from a proxy in a folder", async () => {
    await manifest("replace example.org/Base => example.org/fork v1.2.0\n");
    for (const [path, content] of Object.entries(served)) await workspace.write(`../proxy${path}`, content);
    const env = { GOPROXY: `file://${workspace.path("../proxy")}` };
    expect((await workspace.succeed({ env }, "run", "//:app")).stdout).toBe("hello fork\n");
  });

  test.each(["./third_party/base", "../base"])("a module is replaced by %s, whose edits count", async (folder) => {
    await manifest(`replace example.org/Base v1.1.0 => ${folder}\n`);
    for (const version of ["local", "edited"]) {
      for (const [name, text] of Object.entries(base(version))) await workspace.write(`${folder}/${name}`, text);
      expect(await output()).toBe(`hello ${version}\n`);
    }
  });

  test("a real module has the checksum that the go command gives it, and net/http is there", async () => {
    await workspace.write("go.mod", modFile("example.org/app", "github.com/cespare/xxhash/v2 v2.2.0"));
    await workspace.write(
      "go.sum",
      `github.com/cespare/xxhash/v2 v2.2.0 h1:DC2CZ1Ep5Y4k3ZQ899DldepgrayRUGE6BBZ/cd9Cj44=
github.com/cespare/xxhash/v2 v2.2.0/go.mod h1:VGX0DQ3Q6kWi7AoAeZDth3/j3BFtOZR5XLFGgcrjCOs=
`,
    );
    await workspace.write("main.go", program("github.com/cespare/xxhash/v2", 'Sum64String("a")'));
    await workspace.write("more.go", 'package main\n\nimport _ "net/http"\n');
    await workspace.write("BUILD.rbs", 'go_binary(name = "app", srcs = glob(["*.go"]), deps = ["@external://xxhash"])');
    const { GOPROXY, GOENV } = process.env;
    const { stdout } = await workspace.succeed({ env: { GOPROXY, GOENV } }, "run", "//:app");
    expect(stdout).toBe(`${0xd24ec4f1a98c6e5bn}\n`);
  });
});
