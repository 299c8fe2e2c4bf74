import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { call, genrule } from "../build/targets.js";
import { FileServer, sha256, tarGzOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { canLeaveNetwork, farAway, namesAndIndexOf } from "./far-machine.js";

interface Vendored {
  readonly files: readonly { readonly name: string }[];
  readonly added: number;
  readonly removed: number;
}

test.skipIf(!canLeaveNetwork())(
  "a vendored workspace is tested elsewhere, with no network and an empty cache",
  async () => {
    const archive = await tarGzOf({ "data.txt": "archived" });
    await using server = await FileServer.start({ "/data.tgz": archive, "/arm.txt": "arm", "/late.txt": "late" });
    await using workspace = await TestWorkspace.create({
      "WORKSPACE.rbs":
        call("http_archive", {
          name: "data",
          url: `${server.origin}/data.tgz`,
          build_file_content: 'exports_files(["data.txt"])',
        }) + call("http_file", { name: "arm", url: `${server.origin}/arm.txt`, sha256: sha256("arm") }),
      "late.rbs": `def _impl(ctx):
    ctx.actions.run_shell(command = "printf late > name", outputs = ["name"])
    ctx.http.download("${server.origin}/%s.txt" % ctx.file.read("name"), "late.txt")
native.define_rule(name = "late", implementation = _impl)`,
      "BUILD.rbs": `load(":late.rbs", "late")
late(name = "late")
config_setting(name = "windows", constraint_values = ["@platforms//os:windows"])
filegroup(name = "some", srcs = select({":windows": ["@arm//file"], "//conditions:default": []}))
${genrule("copy", "cp $< $@", { srcs: ["@data//:data.txt"] })}
sh_test(name = "t", srcs = ["t.sh"], data = [":copy"], args = ["$(rootpath :copy)"])`,
      "t.sh": '#!/bin/sh\ngrep archived "$1" && [ "$HOME" != "" ] && [ -d /build ]',
    });
    const ownFiles = ({ files }: Vendored) => files.map(({ name }) => name).filter((name) => !name.endsWith(".conda"));
    const first = await workspace.json<Vendored>("vendor");
    expect(ownFiles(first).sort(), first.stderr).toEqual(["data.tgz", "late.txt"]);
    const second = await workspace.json<Vendored>("vendor", "--platforms=linux_amd64,windows_amd64", "//:some");
    expect([second.added, ownFiles(second).sort()]).toEqual([1, ["arm.txt", "data.tgz", "late.txt"]]);
    expect(namesAndIndexOf(workspace.path("rbs-vendor"))).not.toMatch(/:\/\/|127\.0\.0\.1/);

    await using far = await TestWorkspace.copy(workspace.root, { cache: "empty" });
    const tested = await farAway(far, "test", "--locked", "//...");
    expect([tested.status, tested.stderr]).toEqual([0, expect.not.stringContaining("warning")]);
    writeFileSync(far.path(`rbs-vendor/files/${sha256("arm")}`), "other");
    expect(await farAway(far, "build", "--platforms=windows_amd64", "//:some")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("the vendored copy of arm.txt has the wrong SHA-256 digest"),
    });

    expect(await workspace.json<Vendored>("vendor", "--prune")).toMatchObject({ added: 0, removed: 1 });
  },
);

test("a folder that is someone's own, or of a newer format, is refused and left alone", async () => {
  const files = { "own/notes.txt": "mine", "newer/rbs-vendor.json": '{"version": 2}' };
  await using workspace = await TestWorkspace.create(files, { cache: "empty" });
  const refusal = async (folder: string) =>
    workspace.mask((await workspace.rbs("vendor", `--vendor-dir=${folder}`)).stderr);
  expect(await refusal("own")).toContain("`ROOT/own` is neither empty nor a vendor folder");
  expect(await refusal("newer")).toContain("`ROOT/newer/rbs-vendor.json` has format 2, but this RBS reads 1");
  for (const [path, text] of Object.entries(files)) expect(await workspace.read(path)).toBe(text);
});
