import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { PINNED, SHOP, TOOLCHAINS } from "./project.js";

test("Go embeds a frontend of another package, and Java has it as resources", async () => {
  await using workspace = await TestWorkspace.create({
    ...SHOP,
    "go/BUILD.rbs": `go_binary(name = "show", srcs = ["main.go"], embedsrcs = ["//web:site"])`,
    "go/main.go": `package main

import (
	"embed"
	"os"
)

//go:embed static
var site embed.FS

func main() {
	page, _ := site.ReadFile("static/index.html")
	os.Stdout.Write(page)
}
`,
    "jvm/BUILD.rbs": `java_binary(name = "show", srcs = ["Show.java"], main = "Show", resources = ["//web:site"], resource_strip_prefix = "web")`,
    "jvm/Show.java": `class Show {
  public static void main(String[] words) throws Exception {
    System.out.print(new String(Show.class.getResourceAsStream("/static/index.html").readAllBytes()));
  }
}
`,
  });
  for (const label of ["//go:show", "//jvm:show"])
    expect((await workspace.succeed("run", label)).stdout).toMatch(/src="\/assets\/index-[\w-]+\.js"/);
});

test("Next.js exports a site", async () => {
  await using workspace = await TestWorkspace.copy("tooling/frontend/testdata/next");
  const files = {
    ...PINNED,
    "WORKSPACE.rbs": `${TOOLCHAINS}npm_lock()`,
    "BUILD.rbs": `npm_script(name = "site", srcs = glob(["app/**", "next.config.js"]), out_dir = "out")`,
    "next.config.js": `module.exports = { output: "export" };`,
    "app/layout.js": "export default function Layout({ children }) { return <html><body>{children}</body></html>; }",
    "app/page.js": "export default function Page() { return <h1>{6 * 7}</h1>; }",
  };
  for (const [path, content] of Object.entries(files)) await workspace.write(path, content);
  const { errors, targets } = await workspace.json("build", "//:site");
  expect(errors).toEqual([]);
  expect(await workspace.read(`${targets[0]!.outputs[0]}/index.html`)).toContain("<h1>42</h1>");
});
