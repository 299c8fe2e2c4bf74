import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { hostPlatform } from "../../packages/base/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";

const SHOP = "tooling/go/testdata/shop";
const BIN = `.rbs/bin/${hostPlatform()}`;

test("a newer Go builds, tests and measures the same project, beside the usual one", async () => {
  await using shop = await TestWorkspace.copy(SHOP);
  await shop.write(
    "WORKSPACE.rbs",
    `${await shop.read("WORKSPACE.rbs")}go_toolchain(name = "next", version = "1.26")\n`,
  );
  await shop.write("which/main.go", 'package main\n\nimport "runtime"\n\nfunc main() { print(runtime.Version()) }\n');
  await shop.write(
    "which/BUILD.rbs",
    'go_binary(name = "usual", srcs = ["main.go"])\ngo_binary(name = "next", srcs = ["main.go"], go = "next")\n',
  );
  expect((await shop.succeed("run", "//which:usual")).stderr).toMatch(/go1\.21\.5$/);
  expect((await shop.succeed("run", "//which:next")).stderr).toMatch(/go1\.26\.\d+$/);
  const next = "--@rbs//go:version=next";
  expect((await shop.succeed("run", next, "//till")).stdout).toContain("linux plain 5 generated MADE");
  await shop.succeed("coverage", next, "//...");
  expect(await shop.read(".rbs/testlogs/_coverage/coverage.dat")).toContain("SF:scale/scale.go");
  const { stdout, stderr } = await shop.rbs("test", next, "//cart:failing_test");
  expect(stdout + stderr).toContain("TestFails: failing_test.go:9: got <12> & more");
});

test("real modules and the whole standard library work, also without the sandbox", async () => {
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": `go_repository(name = "uuid", package = "github.com/google/uuid", version = "v1.6.0")
go_repository(name = "testify", package = "github.com/stretchr/testify", version = "v1.9.0")
go_repository(name = "cmp", package = "github.com/google/go-cmp/cmp", version = "0.6")
`,
    "web/BUILD.rbs":
      'go_test(name = "web_test", srcs = ["web_test.go"], deps = ["@external://uuid", "@external://testify", "@cmp"])\n',
    "web/web_test.go": `package web

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
)

func TestServer(t *testing.T) {
	server := httptest.NewServer(http.NotFoundHandler())
	defer server.Close()
	response, err := http.Get(server.URL + "/" + uuid.NewString())
	require.NoError(t, err)
	require.Empty(t, cmp.Diff(404, response.StatusCode))
}
`,
  });
  await workspace.succeed("sync", "//...");
  await workspace.succeed("test", "--offline", "--locked", "//...");
  await workspace.write("web/web_test.go", (await workspace.read("web/web_test.go")).replace('"/"', '"/x"'));
  await workspace.succeed("test", "--no-sandbox", "//...");
});

test("a program is built for another processor and system", async () => {
  await using shop = await TestWorkspace.copy(SHOP);
  const target = 'go_binary(name = "mac", embed = ["//till"], goos = "darwin", goarch = "arm64")\n';
  await shop.write("mac/BUILD.rbs", target);
  const { stdout } = await shop.succeed("build", "//mac");
  const program = await readFile(shop.path(/\.rbs\/bin\/\S+/.exec(stdout)![0]));
  expect(program.subarray(0, 8).toString("hex")).toBe("cffaedfe0c000001");
});

test("programs have the same bytes in a checkout that shares no action's result", async () => {
  await using shop = await TestWorkspace.copy(SHOP);
  await using other = await TestWorkspace.copy(SHOP, { name: "other place" });
  await shop.succeed("build", "//till", "//scale:weigh");
  await other.write("rbs.lock", await shop.read("rbs.lock"));
  const second = await other.json("build", "//till", "//scale:weigh");
  expect(second.executed).toContain("//till:till");
  expect(second.executed.filter((label) => label.startsWith("@rbs"))).toEqual([]);
  for (const path of [`${BIN}/till/till/till`, `${BIN}/scale/weigh/weigh`])
    expect((await readFile(other.path(path))).equals(await readFile(shop.path(path)))).toBe(true);
});

test("a newer Go keeps the behaviour of the one in go.mod", async () => {
  await using workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": 'go_toolchain(version = "1.26")',
    "BUILD.rbs": 'go_binary(name = "timer", srcs = ["main.go"])',
    "main.go": 'package main\n\nimport "time"\n\nfunc main() { print("room for ", cap(time.NewTimer(1).C)) }\n',
  });
  for (const [version, room] of Object.entries({ "1.22": 1, "1.23": 0 })) {
    await workspace.write("go.mod", `module example.org/timer\n\ngo ${version}\n`);
    expect((await workspace.succeed("run", "//:timer")).stderr).toContain(`room for ${room}`);
  }
});
