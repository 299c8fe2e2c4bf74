import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { FileServer, tarGzOf } from "../e2e/file-server.js";
import { buildWheel, type WheelSpec } from "../e2e/python-index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { describeExamples, rulesExample } from "./specification.js";
import { built, complaint, executed, PLATFORM } from "./workspace.js";

describeExamples("the specification's resolver for Python", () => {
  let server: FileServer;
  let workspace: TestWorkspace;
  const digests: Record<string, string> = {};

  async function publish(spec: WheelSpec): Promise<void> {
    const { filename, bytes, sha256 } = await buildWheel(spec);
    const urls = [{ filename: "source.tar.gz" }, { filename, url: `${server.origin}/${filename}` }];
    server.files.set(`/pypi/${spec.name}/1.0/json`, JSON.stringify({ urls })).set(`/${filename}`, bytes);
    digests[spec.name] = sha256;
  }

  beforeAll(async () => {
    server = await FileServer.start({ "/pypi/source-only/1.0/json": '{"urls": []}' });
    for (const spec of [{ name: "web-kit", requires: ["idna"] }, { name: "idna" }, { name: "unused" }])
      await publish(spec);
    workspace = await TestWorkspace.create({
      "WORKSPACE.rbs": `load("//:resolver.rbs", "python_pip_resolver")
pip_parse(name = "pip", requirements_lock = "//:lock.txt")
`,
      "resolver.rbs": rulesExample(311, 330).replace(/https:\/\/[^/]+/, server.origin),
      "lock.txt": "--no-index\nidna==1.0\nsource-only==1.0\nunused==1.0\nWeb_Kit==1.0\n",
      "BUILD.rbs": `py_binary(name = "main", srcs = ["main.py"], deps = ["@external://web-kit"])

def _look_impl(ctx):
    package = ctx.external_deps.get("web-kit", "python")
    copy = ctx.external_deps.copy(["@external://web-kit"], "copy", "python")
    facts = [package.cache_dir, ctx.dir.list(package.cache_dir), [file.basename for file in package.files], ctx.dir.list(copy)]
    ctx.file.write("facts", json.encode(facts))

native.define_rule(name = "look", implementation = _look_impl)
look(name = "look")
`,
      "main.py": "import idna, web_kit\nprint(idna.VERSION, web_kit.VERSION)",
    });
  });

  afterAll(async () => {
    for (const part of [workspace, server]) await part[Symbol.asyncDispose]();
  });

  test("`sync` fetches a package and what its metadata needs, and no other; the program then runs offline", async () => {
    await workspace.succeed("sync", "//:main");
    expect(server.requests).toEqual([
      "/pypi/web-kit/1.0/json",
      "/web_kit-1.0-py3-none-any.whl",
      "/pypi/idna/1.0/json",
      "/idna-1.0-py3-none-any.whl",
    ]);
    await workspace.succeed("shutdown");
    expect((await workspace.succeed("run", "--offline", "--locked", "//:main")).stdout).toBe("1.0 1.0\n");
    expect(await workspace.read("rbs.lock")).toContain(digests.idna);
    expect(await executed(workspace, "build", "//:main")).toEqual([]);
  });

  test("a rule sees the folder that the resolver filled, its package files, and the import roots", async () => {
    expect(JSON.parse(await built(workspace, "//:look"))).toEqual([
      ".rbs/external-deps/python/web-kit/1.0",
      ["package.whl", "site-packages"],
      ["package.whl"],
      ["idna", "idna-1.0.dist-info", "web_kit", "web_kit-1.0.dist-info"],
    ]);
    expect(workspace.exists(".rbs/external-deps/python/web-kit/1.0/package.whl")).toBe(true);
    expect(workspace.exists(`.rbs/external-deps/${PLATFORM}/python/web_kit/web_kit/__init__.py`)).toBe(true);
  });

  test("a failure names the resolver and the package", async () => {
    const { errors } = await workspace.json("build", "@pip//source_only");
    expect(errors).toMatchObject([{ code: "RESOLVER_FAILED", location: { file: "resolver.rbs", line: 13 } }]);
    expect(errors[0]!.message).toMatch(/python_pip.*source-only 1\.0.*could not fetch/);
  });

  test("the lock's hashes still hold", async () => {
    await workspace.write("lock.txt", `idna==1.0 --hash=sha256:${digests.idna}\n`);
    await workspace.succeed("build", "@pip//idna");
    await workspace.write("lock.txt", `idna==1.0 --hash=sha256:${digests.unused}\n`);
    expect((await workspace.json("build", "@pip//idna")).errors).toMatchObject([{ code: "HASH_MISMATCH" }]);
  });

  test("`py_repository` may name a version that no index has", async () => {
    await workspace.write(
      "WORKSPACE.rbs",
      `load("//:resolver.rbs", "python_pip_resolver")
[py_repository(name = name, version = "1.0") for name in ["web-kit", "idna", "source-only"]]`,
    );
    server.files.set("/simple/idna/", (_, response) =>
      response.writeHead(200, { "content-type": "text/html" }).end('<a href="idna-0.9-py3-none-any.whl">other</a>'),
    );
    const env = { PIP_INDEX_URL: `${server.origin}/simple` };
    expect((await workspace.succeed({ env }, "run", "//:main")).stdout).toBe("1.0 1.0\n");
  });
});

describe("a resolver for a new ecosystem", () => {
  let server: FileServer;
  let workspace: TestWorkspace;

  const workspaceFile = (packages: string, options = ""): string => `
def _fetch(package, version, cache_dir, context):
    if package == "private":
        return {"success": False, "error": "it needs a licence"}
    if package == "stray":
        context.file.write(cache_dir + "/../other", "")
    if package == "silent":
        return None
    if package == "bare":
        return {"success": True}
    archive = context.http.download("${server.origin}/%s-%s.tgz" % (package, version), cache_dir + "/rock.tgz")
    context.archive.extract(archive, cache_dir, strip_prefix = "package")
    context.file.write("share/" + package.replace("/", "_") + ".platform", context.platform.name)
    needs = context.file.read("needs").split() if context.file.exists("needs") else []
    return {"success": True, "deps": needs}

native.define_external_dep_resolver(
    name = "lua_rocks",
    ecosystem = "lua",
    implementation = _fetch,
    ${options || 'library_dirs = ["lib", "absent", "share"], file_extensions = [".lua"], cache_structure = "rocks/{package}@{version}",'}
)

lua_rocks(name = "rocks", packages = ${packages})
`;
  const PACKAGES = `{
    "busted": {"version": "2.0", "deps": ["say"]},
    "say": {"version": "1.0", "package": "team/say"},
    "inspect": "3.0",
    "unused": "1.0",
}`;

  beforeAll(async () => {
    server = await FileServer.start({
      "/busted-2.0.tgz": await tarGzOf({ "package/lib/busted.lua": "busted 2\n", "package/README": "" }),
      "/team/say-1.0.tgz": await tarGzOf({ "package/lib/say.lua": "say 1\n", "package/needs": "inspect busted" }),
      "/inspect-3.0.tgz": await tarGzOf({ "package/lib/inspect.lua": "inspect 3\n" }),
      "/inspect-4.0.tgz": await tarGzOf({ "package/lib/inspect.lua": "inspect 4\n" }),
    });
    workspace = await TestWorkspace.create({
      "WORKSPACE.rbs": workspaceFile(PACKAGES),
      "BUILD.rbs": `def _bundle_impl(ctx):
    modules = ctx.external_deps.copy(ctx.deps, "modules", "lua")
    ctx.actions.run_shell("(cd %s; cat *.lua; ls *.platform) > bundle" % modules, inputs = [modules], outputs = ["bundle"])

native.define_rule(name = "bundle", implementation = _bundle_impl, attrs = {"deps": attr.string_list()})
bundle(name = "bundle", deps = ["@external://busted"])
genrule(name = "direct", srcs = ["@rocks//busted"], outs = ["direct.txt"], cmd = "echo $< > $@; cat $< >> $@")
`,
    });
  });

  afterAll(async () => {
    for (const part of [workspace, server]) await part[Symbol.asyncDispose]();
  });

  test("packages come with those that they are declared or found to need, cycles included", async () => {
    expect(await built(workspace, "//:bundle")).toBe(
      "busted 2\ninspect 3\nsay 1\nbusted.platform\ninspect.platform\nteam_say.platform\n",
    );
    expect(server.requests).toEqual(["/busted-2.0.tgz", "/team/say-1.0.tgz", "/inspect-3.0.tgz"]);
    expect(await workspace.read(`.rbs/external-deps/${PLATFORM}/lua/say/team_say.platform`)).toBe(PLATFORM);
  });

  test("a package's label gives the files with the resolver's extensions, in the folder that it lays out", async () => {
    expect(await built(workspace, "//:direct")).toBe(".rbs/external-deps/rocks/busted@2.0/lib/busted.lua\nbusted 2\n");
  });

  test("a new version runs only what uses it, and a deleted folder comes back offline", async () => {
    await workspace.write("WORKSPACE.rbs", workspaceFile(PACKAGES.replace("3.0", "4.0")));
    expect(await executed(workspace, "build", "//...")).toEqual(["//:bundle"]);
    await workspace.remove(".rbs/external-deps");
    expect(await executed(workspace, "build", "//...", "--offline")).toEqual([]);
    expect(await workspace.read(".rbs/external-deps/rocks/inspect@4.0/lib/inspect.lua")).toBe("inspect 4\n");
  });

  test("`sync --only` takes what the hub's addresses give now", async () => {
    server.files.set("/inspect-4.0.tgz", await tarGzOf({ "package/lib/inspect.lua": "inspect 4 again\n" }));
    await workspace.succeed("sync", "--only", "rocks_inspect");
    expect(await built(workspace, "//:bundle", "--offline")).toContain("inspect 4 again\n");
  });

  test.each([
    ["a reported failure", '{"x": {"version": "1", "package": "private"}}'],
    ["a write outside the folder", '{"x": {"version": "1", "package": "stray"}}'],
    ["no result", '{"x": {"version": "1", "package": "silent"}}'],
    ["no library folder", '{"x": {"version": "1", "package": "bare"}}'],
    ["a missing download", '{"x": "9"}'],
    ["a version that is no string", '{"x": 1.0}'],
    ["an undeclared dependency", '{"x": {"version": "1", "deps": ["sya"]}, "say": "1"}'],
    ["an undeclared dependency that the resolver finds", '{"x": {"version": "1.0", "package": "team/say"}}'],
    ["an unknown placeholder", '{"x": "1"}', 'cache_structure = "{name}/{version}",'],
  ])("%s is explained", async (_, packages, options = "") => {
    await workspace.write("WORKSPACE.rbs", workspaceFile(packages, options));
    expect(await complaint(workspace, "build", "@external://x")).toMatchSnapshot();
  });

  test("a resolver that only a BUILD file loads is reported as unused", async () => {
    await workspace.write("WORKSPACE.rbs", "");
    await workspace.write("lua.rbs", workspaceFile("{}").replace(/^lua_rocks.*/m, ""));
    await workspace.write("late/BUILD.rbs", 'load("//:lua.rbs", "lua_rocks")\nfilegroup(name = "late")');
    const { stderr } = await workspace.succeed("build", "//late");
    expect(stderr).toContain("the resolver `lua_rocks` is not used: load `lua.rbs` in WORKSPACE.rbs");
  });
});
