import { expect, test } from "vitest";
import { FileServer } from "../e2e/file-server.js";
import { PythonIndex } from "../e2e/python-index.js";
import type { Files, Variables } from "../e2e/rig.js";
import { publish } from "../go/proxy.js";
import { PINS, TOOLCHAIN } from "../nodejs/project.js";
import { startRegistry } from "../nodejs/registry.js";
import { Project } from "./repository.js";

/** `//:user` reads a package of the lock, and `//:apart` nothing. Gives why `//:user` ran after the change. */
async function changeLock(label: string, before: Files, after: Record<string, string>, variables: Variables) {
  await using project = await Project.create({
    ...before,
    "BUILD.rbs": `genrule(name = "user", srcs = ["${label}"], outs = ["user.txt"], cmd = "echo > $@")
genrule(name = "apart", outs = ["apart.txt"], cmd = "echo > $@")`,
  });
  const env = { ...project.files.env, ...variables };
  const affected = async (): Promise<string[]> => {
    const changedSince = { ref: "HEAD" };
    const queried = await project.workspace.query({ expression: "//...", env, changedSince });
    const built = await project.run("build", { env, changedSince });
    expect([...queried.errors, ...built.errors]).toEqual([]);
    expect(built.targets.map((target) => target.label)).toEqual(queried.targets.map((target) => target.label));
    return built.targets.map((target) => target.label);
  };
  expect(await project.run("build", { env })).toMatchObject({ errors: [] });
  project.init();
  expect(await affected()).toEqual([]);
  for (const [path, text] of Object.entries(after)) await project.files.write(path, text);
  expect(await affected()).toEqual(["//:user"]);
  // Now the caches hold all that was read from the new lock.
  await project.restart();
  expect(await affected()).toEqual(["//:user"]);
  return JSON.stringify((await project.workspace.explain({ label: "//:user" })).actions[0]?.ran?.reasons);
}

test("a requirement file affects the users of its packages, and is named as the cause", async () => {
  await using index = await PythonIndex.start(["1.0", "2.0"].map((version) => ({ name: "core", version })));
  const reasons = await changeLock(
    "@pip//core",
    {
      "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")',
      "requirements.txt": "-r pins.txt\n",
      "pins.txt": "core==1.0\n",
    },
    { "pins.txt": "core==2.0\n" },
    { PIP_INDEX_URL: index.url, PIP_EXTRA_INDEX_URL: undefined, PIP_CONFIG_FILE: "/dev/null" },
  );
  expect(reasons).toContain("`pins.txt` changed");
});

test("so does package-lock.json", async () => {
  await using registry = await startRegistry({ "core@1.0.0": {}, "core@1.1.0": {} });
  const manifest = { dependencies: { core: "^1" } };
  const { versions } = (await (await fetch(`${registry.origin}/core`)).json()) as {
    versions: Record<string, { dist: { tarball: string; integrity: string } }>;
  };
  const lock = (version: string) => {
    const { tarball: resolved, integrity } = versions[version]!.dist;
    const packages = { "": manifest, "node_modules/core": { version, resolved, integrity } };
    return { "package-lock.json": JSON.stringify({ lockfileVersion: 3, packages }) };
  };
  const reasons = await changeLock(
    "@npm//core",
    {
      ...PINS,
      ...lock("1.0.0"),
      "WORKSPACE.rbs": `${TOOLCHAIN}npm_lock(lock = "//:package-lock.json")`,
      "package.json": JSON.stringify(manifest),
    },
    lock("1.1.0"),
    { npm_config_registry: registry.origin },
  );
  expect(reasons).toContain("`package-lock.json` changed");
});

test("so do go.mod and go.sum", async () => {
  const module = async (version: string) => {
    const files = {
      "go.mod": "module example.org/core\n\ngo 1.21\n",
      "lib/lib.go": `package lib\n\nconst V = "${version}"\n`,
    };
    const { served, sums } = await publish({ [`example.org/core@${version}`]: files });
    const manifest = `module example.org/app\n\ngo 1.21\n\nrequire example.org/core ${version}\n`;
    return { served, files: { "go.mod": manifest, "go.sum": sums } };
  };
  const [old, next] = await Promise.all([module("v1.0.0"), module("v1.1.0")]);
  await using proxy = await FileServer.start({ ...old.served, ...next.served });
  const reasons = await changeLock(
    "@go_deps//example.org/core/lib",
    { ...old.files, "WORKSPACE.rbs": 'go_modules(go_mod = "//:go.mod")' },
    next.files,
    { GOPROXY: proxy.origin, GOENV: "off", GOPRIVATE: "", GONOPROXY: "" },
  );
  expect(reasons).toContain("`go.mod` changed");
});
