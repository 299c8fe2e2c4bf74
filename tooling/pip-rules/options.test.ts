import { get } from "node:http";
import { expect, test } from "vitest";
import { makeIdentity, serve } from "../../packages/store/test/servers.js";
import { PythonIndex } from "../e2e/python-index.js";
import { commit, PACKER, sdistOf, sourceOf, under } from "../pip-install/project.js";
import { binary, project, refusal, run } from "./project.js";

const hub = (name: string, options: string): string =>
  `pip_parse(name = "${name}", requirements_lock = "//:${name}.txt", ${options})\n`;

test("`--cert`, `--proxy` and `--retries` say how an index is reached", async () => {
  const names = ["secure", "proxied", "patient", "hasty"];
  // A version of its own keeps each file out of the cache that tests share.
  const version = `1.${Date.now()}`;
  await using index = await PythonIndex.start(names.map((name) => ({ name, version })));
  const forward: Parameters<typeof serve>[0] = (request, response) =>
    get(index.origin + new URL(request.url!, index.origin).pathname, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
  const identity = makeIdentity();
  const [secure, proxy] = [await serve(forward, identity), await serve(forward)];
  const words = (...list: string[]): string => `extra_pip_args = ${JSON.stringify(list)}`;
  await using workspace = await project(index, {
    "WORKSPACE.rbs":
      hub("secure", words("--index-url", `${secure.url}/simple`, "--cert", "ours.pem")) +
      hub("wary", words("--index-url", `${secure.url}/simple`)) +
      hub("proxied", `${words("--proxy", proxy.url)}, environment = {"no_proxy": "", "NO_PROXY": ""}`) +
      hub("patient", `${words("--retries=2")}, environment = {"RBS_HTTP_BACKOFF": "0"}`) +
      hub("hasty", words("--retries=0")),
    ...Object.fromEntries(names.map((name) => [`${name}.txt`, `${name}==${version}`])),
    "wary.txt": `secure==${version}`,
    "ours.pem": identity.cert,
  });
  const asked = (name: string): number => index.requests.filter((path) => path === `/simple/${name}/`).length;
  index.intercept = (path) =>
    /simple\/(patient|hasty)/.test(path) && asked(path.split("/")[2]!) < 3 ? 503 : undefined;
  expect(await refusal(workspace, "build", "@wary//secure")).toContain("certificate");
  expect(await refusal(workspace, "build", "@hasty//hasty")).toContain("503");
  await workspace.succeed("build", "@secure//secure:whl", "@proxied//proxied:whl", "@patient//patient:whl");
  expect([asked("hasty"), asked("patient")]).toEqual([1, 3]);
  expect(proxy.requests.map(({ url }) => url)).toEqual([
    `${index.url}/proxied/`,
    `${index.origin}/files/proxied-${version}-py3-none-any.whl`,
  ]);
});

test("`download_only`, `quiet` and `python_interpreter` say how an sdist is built", async () => {
  const make = `import sys
print("making it")
files["plain/builder.py"] = f"BUILDER = {os.path.realpath(sys.executable)!r}"`;
  await using index = await PythonIndex.start([PACKER, sdistOf("plain", { make })]);
  const names = ["wheels", "loud", "calm", "own"];
  await using workspace = await project(index, {
    "WORKSPACE.rbs":
      hub("wheels", "download_only = True") +
      hub("loud", 'quiet = False, environment = {"HUB": "loud"}') +
      hub("calm", "") +
      hub("own", 'python_interpreter = "tools/python"'),
    ...Object.fromEntries(names.map((name) => [`${name}.txt`, "plain==1.0"])),
    "BUILD.rbs": binary("calm", '["@calm//plain"]') + binary("own", '["@own//plain"]'),
  });
  expect(await refusal(workspace, "build", "@wheels//plain")).toContain("do without `download_only`");
  expect((await workspace.succeed("build", "@loud//plain")).stderr).toContain("making it");
  expect((await workspace.succeed("build", "//:calm")).stderr).not.toContain("making it");

  // A copy of the managed program serves as this machine's own, so that the test needs no other Python.
  const [home, program] = (
    await run(workspace, "//:calm", "print(os.path.realpath(sys.base_prefix), os.path.realpath(sys.executable))")
  ).split(" ");
  const install = async (name: string): Promise<string> => {
    const code = `import shutil
os.makedirs(top := ${JSON.stringify(workspace.path(`../${name}/bin`))})
shutil.copy(${JSON.stringify(program)}, top + "/python3")
os.symlink(${JSON.stringify(`${home}/lib`)}, top + "/../lib")`;
    await run(workspace, "//:calm", code);
    await workspace.write("tools/python", `#!/bin/sh\nexec '${workspace.path(`../${name}/bin/python3`)}' "$@"`);
    return workspace.path(`../${name}/bin/python3`);
  };
  for (const name of ["first", "second"]) {
    const path = await install(name);
    expect(await run(workspace, "//:own", "import plain.builder as b; print(b.BUILDER)")).toBe(path);
  }
  await workspace.write("tools/python", "#!/bin/sh\nexit 1");
  expect(await refusal(workspace, "build", "//:own")).toContain("`tools/python` does not run as Python 3");
});

test("py_repository takes a git branch and an address, and the branch stays at its commit", async () => {
  await using index = await PythonIndex.start([PACKER, { name: "base" }, { name: "remote" }]);
  await using origin = await project(index, under("cloned", sourceOf("cloned", { dependencies: ["base"] })));
  const pinned = commit(origin.path("cloned"));
  await using workspace = await project(index, {
    "WORKSPACE.rbs": `py_repository(name = "cloned", package = "cloned @ git+file://${origin.path("cloned")}@main")
py_repository(name = "far", package = "remote @ ${index.origin}/files/remote-1.0-py3-none-any.whl")`,
    "BUILD.rbs": binary("both", '["@external://cloned", "@external://far"]'),
  });
  expect(await run(workspace, "//:both")).toBe("base=1.0 cloned=1.0 remote=1.0");
  expect(await workspace.read("rbs.lock")).toContain(pinned);
  await origin.write("cloned/src/cloned/__init__.py", "NAME = 'moved'");
  commit(origin.path("cloned"));
  await workspace.succeed("shutdown");
  expect(await run(workspace, "--locked", "//:both", "import cloned; print(cloned.NAME)")).toBe("cloned");
});

test("compile_pip_requirements heeds constraints, and writes the lock of this system", async () => {
  await using index = await PythonIndex.start(["1", "2"].map((version) => ({ name: "core", version })));
  const locks = ["linux", "darwin", "windows"].map((system) => `requirements_${system} = "${system}.txt"`);
  await using workspace = await project(index, {
    "BUILD.rbs": `compile_pip_requirements(name = "deps", constraints = ["limits.txt", "more limits.txt"], generate_hashes = False, ${locks.join(", ")})`,
    "deps.in": "core",
    "limits.txt": "unused==1",
    "more limits.txt": "core<2",
  });
  await workspace.succeed("run", "//:deps.update");
  expect((await workspace.read(`${process.platform}.txt`)).match(/^\w\S*/gm)).toEqual(["core==1"]);
  expect(["deps.txt", "windows.txt"].some((path) => workspace.exists(path))).toBe(false);
  await workspace.succeed("test", "//:deps_test");
  await workspace.write("more limits.txt", "core>1");
  expect((await workspace.rbs("test", "//:deps_test")).status).not.toBe(0);
});
