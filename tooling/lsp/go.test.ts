import { afterAll, beforeAll, expect, test } from "vitest";
import { FileServer } from "../e2e/file-server.js";
import { publish } from "../go/proxy.js";
import { Session } from "./session.js";

const build = (more = "") => `
go_binary(name = "web", srcs = ["web.go", ":stamp"], deps = ["//pages", "@external://router", ${more}])
go_binary(name = "job", srcs = ["job.go"], deps = ["//queue", "@external://cron"])
genrule(name = "stamp", outs = ["version.go"], cmd = "echo 'package main; const release = 1' > $@")
`;

const using = (path: string, code: string) => `package main\n\nimport it "${path}"\n\nfunc main() {\n\t${code}\n}\n`;
const library = (name: string, code: string, needs = "") => ({
  "go.mod": `module lsp.example.org/${name}\n\ngo 1.21\n${needs}`,
  [`${name}.go`]: `package ${name}\n\n${code}\n`,
});

let proxy: FileServer;
let session: Session;
beforeAll(async () => {
  const { served } = await publish({
    "lsp.example.org/router@v1.0.0": library(
      "router",
      'import "lsp.example.org/tree"\n\nfunc Route() tree.Node { return tree.Node{} }',
      "require lsp.example.org/tree v1.0.0\n",
    ),
    "lsp.example.org/tree@v1.0.0": library("tree", "type Node struct{ Leaf bool }"),
    "lsp.example.org/cron@v1.0.0": library("cron", "func Schedule() {}"),
  });
  proxy = await FileServer.start(served);
  const modules = ["router", "cron"].map(
    (name) => `go_repository(name = "${name}", package = "lsp.example.org/${name}")`,
  );
  const files = {
    "WORKSPACE.rbs": ['load("@rbs//rules/go:lsp.rbs", "go_lsp_provider")', ...modules].join("\n"),
    "go.mod": "module example.org/shop\n\ngo 1.21\n",
    "app/BUILD.rbs": build(),
    // It has an undeclared import from the start, so it does not build.
    "app/web.go": `package main

import (
	"example.org/shop/pages"
	"example.org/shop/queue"
	"lsp.example.org/router"
)

func main() { pages.Render(); queue.Enqueue(); router.Route() }
`,
    "app/job.go": "package main\n\nfunc main() {}\n",
    "pages/BUILD.rbs": `go_library(name = "pages", srcs = ["pages.go"])
go_test(name = "test", srcs = glob(["*_test.go"]), embed = [":pages"])`,
    "pages/pages.go": "package pages\n\nfunc Render() {}\n\nfunc hidden() {}\n",
    "pages/inner_test.go": "package pages\n\nvar Exposed = hidden\n",
    "pages/outer_test.go": "package pages_test\n",
    "queue/BUILD.rbs": 'go_library(name = "queue", srcs = ["queue.go"])',
    "queue/queue.go": "package queue\n\nfunc Enqueue() {}\n",
  };
  session = await Session.start(files, { GOPROXY: proxy.origin, GOENV: "off", GOPRIVATE: "", GONOPROXY: "" });
});
afterAll(async () => {
  await session[Symbol.asyncDispose]();
  await proxy[Symbol.asyncDispose]();
});

const membersOf = (file: string, path: string) => session.complete(file, using(path, "it.|"));

test("two files of one folder complete their own dependencies, and not the other's", async () => {
  const owners = {
    "app/web.go": { "lsp.example.org/router": "Route", "example.org/shop/pages": "Render" },
    "app/job.go": { "lsp.example.org/cron": "Schedule", "example.org/shop/queue": "Enqueue" },
  };
  for (const [owner, packages] of Object.entries(owners))
    for (const [path, member] of Object.entries(packages))
      for (const file of Object.keys(owners))
        expect((await membersOf(file, path)).includes(member), `${path} in ${file}`).toBe(file === owner);
  expect(await session.complete("app/web.go", "package main\n\nvar _ = rele|")).toContain("release");
  expect(await session.complete("app/job.go", "package main\n\nvar _ = rele|")).not.toContain("release");
});

test("the standard library and a dependency's own types are there", async () => {
  expect(await membersOf("app/web.go", "strings")).toContain("ToUpper");
  expect(await session.complete("app/web.go", using("lsp.example.org/router", "it.Route().|"))).toContain("Leaf");
  expect(await membersOf("app/web.go", "lsp.example.org/tree")).not.toContain("Node");
});

test("a direct dependency is offered before it is imported", async () => {
  expect(await session.complete("app/job.go", "package main\n\nfunc main() {\n\tqueue.|\n}\n")).toContain("Enqueue");
  expect(await session.complete("app/job.go", "package main\n\nfunc main() {\n\tpages.|\n}\n")).not.toContain("Render");
});

test("definitions and references", async () => {
  expect(await session.definition("app/web.go", using("lsp.example.org/router", "it.Rou|te()"))).toEqual([
    ".rbs/external-deps/PLATFORM/go/router/router.go",
  ]);
  expect(await session.definition("app/web.go", using("example.org/shop/pages", "it.Ren|der()"))).toEqual([
    "pages/pages.go",
  ]);
  expect(
    await session.references("pages/pages.go", "package pages\n\nfunc Ren|der() {}\n\nfunc hidden() {}\n"),
  ).toEqual(["app/web.go", "pages/pages.go"]);
});

test("tests see the package from within and from without", async () => {
  expect(await session.complete("pages/inner_test.go", "package pages\n\nvar Exposed = hidden|\n")).toContain("hidden");
  const outer = 'package pages_test\n\nimport "example.org/shop/pages"\n\nvar _ = pages.|\n';
  expect((await session.complete("pages/outer_test.go", outer)).sort()).toEqual(["Exposed", "Render"]);
});

test("saving a BUILD file changes what an open file sees", async () => {
  session.type("app/web.go", using("example.org/shop/queue", "it.Enqueue()"));
  await session.findings("app/web.go", (messages) => messages.some((message) => message.includes("//queue")));
  await session.workspace.write("app/BUILD.rbs", build('"//queue"'));
  await session.findings("app/web.go", (messages) => messages.length === 0);
  expect(await membersOf("app/web.go", "example.org/shop/queue")).toContain("Enqueue");
});
