import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { RbsError, renderDiagnostic } from "@rbs/base";
import { type Json, openPins, Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { afterAll, describe, expect, test } from "vitest";
import { buildWheel, distribution, PythonIndex } from "../../../../tooling/e2e/python-index.js";
import type { EcosystemContext, FetchedPackage, Hub } from "../ecosystem.js";
import { python } from "./ecosystem.js";

const top = mkdtempSync(join(tmpdir(), "rbs-hub-"));
afterAll(() => removeTree(top));
const ZEROS = "0".repeat(64);
const LINUX = "cp311-cp311-manylinux_2_17_x86_64";

/** A workspace with a lock at `deps/lock.txt`. Each call reads it afresh, as a new command would. */
class Project {
  readonly root = mkdtempSync(join(top, "project-"));
  readonly notices: string[] = [];
  cache = mkdtempSync(join(top, "cache-"));
  attributes: Record<string, Json> = {};
  locked = false;

  constructor(
    lock: string,
    private readonly index?: PythonIndex,
  ) {
    this.write("deps/lock.txt", lock);
  }

  write(path: string, data: string | Uint8Array): void {
    mkdirSync(dirname(join(this.root, path)), { recursive: true });
    writeFileSync(join(this.root, path), data);
  }

  read(path: string): Buffer | undefined {
    return existsSync(join(this.root, path)) ? readFileSync(join(this.root, path)) : undefined;
  }

  context(changes: Partial<EcosystemContext>): EcosystemContext {
    const byPath = (path: string) => ({ path, bytes: this.read(path) });
    const byLabel = (label: string) => byPath(label.slice(2).replace(":", "/"));
    return {
      env: { PIP_CONFIG_FILE: "/dev/null", PIP_INDEX_URL: this.index?.url, RBS_HTTP_RETRIES: "0" },
      offline: false,
      store: new Store(this.cache),
      pins: openPins({ path: join(this.root, "rbs.lock"), bytes: this.read("rbs.lock"), locked: this.locked }),
      files: { root: this.root, byPath, byLabel, content: async () => undefined },
      platform: "linux-amd64",
      toolchain: async (_, version = "3.11.7") => ({ version, hostDirectory: () => expect.unreachable() }),
      onProgress: (progress) => progress.type === "notice" && this.notices.push(progress.message),
      ...changes,
    };
  }

  resolve(): Promise<Hub> {
    const attributes = { requirements_lock: "//deps:lock.txt", ...this.attributes };
    const declaration = { name: "pypi", ecosystem: "python", attributes, location: { file: "WORKSPACE.rbs", line: 3 } };
    return python.resolve(declaration, this.context({ toolchain: () => expect.unreachable() }));
  }

  async fetch(name: string, changes: Partial<EcosystemContext> = {}): Promise<FetchedPackage | undefined> {
    return (await this.resolve()).fetch(name, this.context(changes));
  }

  async needs(name: string, changes: Partial<EcosystemContext> = {}): Promise<readonly string[] | undefined> {
    return (await this.fetch(name, changes))?.dependencies;
  }

  /** The text of the package's module, which names its version and tag. */
  async module(name: string, changes: Partial<EcosystemContext> = {}): Promise<string> {
    const { tree, importRoot } = (await this.fetch(name, changes))!;
    return readFileSync(join(new Store(this.cache).trees.path(tree), importRoot, name, "__init__.py"), "utf8");
  }
}

async function refusal(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => undefined,
    (thrown: unknown) => thrown,
  );
  if (error instanceof RbsError) return renderDiagnostic(error);
  throw error ?? new Error("it was not refused");
}

describe("reading a lock", () => {
  test("any spelling names one package", () => {
    expect(["Store.Kit", "store--kit", "pypi__store_kit"].map((name) => python.normalizeName(name))).toEqual(
      Array(3).fill("store_kit"),
    );
  });

  test("describes every package, without the network or the toolchain", async () => {
    const project = new Project("Store.Kit==1.0\n-r more.txt");
    project.write("deps/more.txt", "colors==2 ; os_name == 'nt'\nolder==3 ; python_version < '3.9'");
    const hub = await project.resolve();
    const files = hub.describe();
    expect(hub.packages).toEqual(["colors", "older", "store_kit"]);
    expect(files.get("BUILD.rbs")).toBe("");
    expect(files.get("store_kit/BUILD.rbs")).toContain('tags = ["pypi_name=store-kit","pypi_version=1.0"]');
    expect(files.get("requirements.bzl")).toContain('[\n    "older",\n    "store_kit",\n]');
    project.attributes = { python_version: "3.12" };
    expect((await project.resolve()).describe().get("requirements.bzl")).not.toContain("older");
  });

  test.each([
    ["b>=1", "`b>=1` is not pinned"],
    ["b==1.*", "`b==1.*` is not pinned"],
    ["A==2", "`a==2` conflicts with `a==1` at deps/lock.txt:1"],
    ["-e .", "neither a pinned package nor a wheel"],
    ["-r https://example.org/more.txt", "a lock cannot include"],
  ])("refuses `%s`", async (line, message) => {
    const text = await refusal(new Project(`a==1\n${line}`).resolve());
    expect(text).toContain(message);
    expect(text).toContain(`deps/lock.txt:2\n  2 | ${line}`);
  });

  test.each<[Record<string, Json>, string]>([
    [{ requirements_lock: "//:gone.txt" }, "gone.txt` does not exist"],
    [{ requirements_lock: null }, "must be the label"],
    [{ python_versoin: "3.12" }, "did you mean `python_version`?"],
    [{ extra_pip_args: ["--user"] }, "`--user` is not supported"],
    [{ extra_pip_args: ["--no-build-isolation"] }, "an annotation's `build_requires`"],
    [{ extra_pip_args: ["--platform=amiga"] }, "`amiga` is not a platform tag"],
    [{ extra_pip_args: ["--python-version=39"], python_version: "3.12" }, "both Python 3.12 and Python 3.9"],
    ...[["--platform=win_amd64"], ["--platform", "win_amd64"], ["--platform win_amd64"]].map(
      (words): [Record<string, Json>, string] => [
        { extra_pip_args: words, requirements_linux: "//:linux.txt" },
        "only with a single requirements file",
      ],
    ),
    [{ requirements_by_platform: { a: "linux_*", b: "linux_amd64" } }, "`linux_x86_64` is given two requirements"],
    [{ requirements_by_platform: { a: "osx_aarch64" }, requirements_darwin: "b" }, "`osx_aarch64` is given two"],
    [{ requirements_by_platform: { a: "linux_*_64" } }, "`*` only at the start or the end"],
    [{ requirements_by_platform: { a: ["linux_*"] } }, "must be a dict of strings"],
    [{ python_interpreter: "tools/python" }, "`tools/python` is not a program"],
    [{ python_interpreter: "snake" }, "`snake` is not on the PATH"],
    [{ experimental_target_platforms: ["cp39_linux_*", "solaris_sparc"] }, "`solaris_sparc`, which is not a platform"],
    [{ annotations: { nobody: {} } }, "`nobody`, which is not one of its packages"],
    [{ annotations: { a: { additive_build_content_file: "//:gone" } } }, "gone`, does not exist"],
    [{ groups: ["dev"] }, "choose from a uv.lock"],
    [{ timeout: "600" }, "`timeout` must be a number"],
  ])("refuses the attributes %j", async (attributes, message) => {
    const text = await refusal(Object.assign(new Project(""), { attributes }).resolve());
    expect(text).toContain(message);
    expect(text).toContain("WORKSPACE.rbs:3");
  });
});

describe("options", () => {
  const pair = () =>
    Promise.all(["1", "2"].map((text) => PythonIndex.start(["a", "b"].map((name) => wheelFrom(name, text)))));
  const wheelFrom = (name: string, text: string) => ({ name, files: { [`${name}/__init__.py`]: text } });

  test("name the indexes, with variables where `envsubst` allows", async () => {
    const [first, second] = await pair();
    await using usual = first!;
    await using other = second!;
    const from = (attributes: Record<string, Json>, name = "a", variables = {}): Promise<string> => {
      const project = Object.assign(new Project("a==1\nb==1", usual), { attributes });
      return project.module(name, { env: { ...project.context({}).env, ...variables } });
    };
    expect(await from({ experimental_index_url: other.url })).toBe("2");
    expect(await from({ environment: { PIP_INDEX_URL: other.url } })).toBe("2");
    const empty = { experimental_index_url: `${usual.origin}/none`, experimental_extra_index_urls: [other.url] };
    expect(await from(empty)).toBe("2");
    const override = { experimental_index_url_overrides: { B: other.url } };
    expect([await from(override), await from(override, "b")]).toEqual(["1", "2"]);
    const variable = { extra_pip_args: ["--index-url", `\${MIRROR:-${usual.url}}`], envsubst: ["MIRROR"] };
    expect([await from(variable), await from(variable, "a", { MIRROR: other.url })]).toEqual(["1", "2"]);
    const nowhere = { PIP_NO_INDEX: "1" };
    const own = { experimental_index_url: other.url };
    expect(await refusal(from({ ...own, isolated: false }, "a", nowhere))).toContain("`--no-index` is set");
    expect(await refusal(from(own, "a", { ...nowhere, RULES_PYTHON_PIP_ISOLATED: "0" }))).toContain("`--no-index`");
    expect(await from(own, "a", nowhere)).toBe("2");
  });

  test("an isolated hub takes only the caller's stand-in for the default index, and a strict one nothing", async () => {
    await using mirror = await PythonIndex.start([wheelFrom("a", "mirror")]);
    await using extra = await PythonIndex.start(["a", "b"].map((name) => wheelFrom(name, "extra")));
    const home = mkdtempSync(join(top, "home-"));
    mkdirSync(join(home, "pip"));
    writeFileSync(join(home, "pip/pip.conf"), `[global]\nindex-url = ${mirror.url}\nextra-index-url = ${extra.url}`);
    writeFileSync(join(home, "named.conf"), `[global]\nindex-url = ${extra.url}`);
    const from = (name: string, attributes = {}, variables = {}): Promise<string> =>
      Object.assign(new Project("a==1\nb==1"), { attributes }).module(name, {
        env: { XDG_CONFIG_HOME: home, ...variables },
      });
    expect(await from("a")).toBe("mirror");
    const ignored = `isolated from your pip settings: ${extra.url}`;
    expect(await refusal(from("b"))).toContain(ignored);
    expect(await refusal(from("b"))).toContain("only with `isolated = False`");
    expect(await refusal(from("b", { extra_pip_args: ["--no-index"] }, { PIP_FIND_LINKS: home }))).toContain(home);
    expect(await refusal(from("b", {}, { XDG_CONFIG_HOME: top, PIP_INDEX_URL: mirror.url }))).not.toContain("isolated");
    mirror.failWith = 403;
    expect(await refusal(from("b"))).toContain(ignored);
    mirror.failWith = undefined;
    expect(await from("b", { isolated: false })).toBe("extra");
    expect(await from("b", {}, { PIP_NO_INDEX: "1", PIP_FIND_LINKS: `${extra.origin}/links/` })).toBe("extra");
    expect(await from("a", { environment: { PIP_INDEX_URL: extra.url } })).toBe("extra");
    const named = { PIP_CONFIG_FILE: join(home, "named.conf"), PIP_INDEX_URL: mirror.url };
    expect(await from("a", {}, named)).toBe("mirror");
    expect(await from("a", { isolated: true }, named)).toBe("extra");
  });

  test("`netrc` gives the login", async () => {
    await using index = await PythonIndex.start([{ name: "a" }], { login: "me:secret" });
    const project = new Project("a==1");
    project.write("logins", "machine 127.0.0.1 login me password secret");
    project.attributes = { experimental_index_url: index.url.replace("me:secret@", "") };
    expect(await refusal(project.fetch("a"))).toContain("401");
    project.attributes.netrc = "logins";
    expect((await project.fetch("a"))?.version).toBe("1.0");
  });

  test("`timeout` ends the wait for a silent index", async () => {
    await using index = await PythonIndex.start([{ name: "a" }]);
    index.intercept = () => new Promise(() => {});
    const project = Object.assign(new Project("a==1", index), { attributes: { timeout: 1 } });
    expect(await refusal(project.fetch("a"))).toContain("could not be asked for `a`");
  });

  test("`--python-version`, `--abi` and `--platform` choose the wheel, whatever is built for", async () => {
    const tags = ["py3-none-any", "cp313-cp313-musllinux_1_1_aarch64", "cp313-cp313t-musllinux_1_1_aarch64"];
    await using index = await PythonIndex.start(tags.map((tag) => ({ name: "a", tag })));
    const project = new Project("a==1", index);
    const words = ["--platform=musllinux_1_1_aarch64", "--python-version", "313", "--implementation=cp", "--no-deps"];
    project.attributes = { extra_pip_args: words };
    expect(await project.module("a")).toContain(tags[1]);
    project.attributes = { extra_pip_args: [...words, "--abi=cp313t"] };
    expect(await project.module("a")).toContain(tags[2]);
  });

  test("`parallel_download = False` fetches one package at a time", async () => {
    await using index = await PythonIndex.start([{ name: "a" }, { name: "b" }]);
    const project = Object.assign(new Project("a==1\nb==1", index), { attributes: { parallel_download: false } });
    const hub = await project.resolve();
    await Promise.all(["a", "b"].map((name) => hub.fetch(name, project.context({}))));
    expect(index.requests.map((path) => path.split("/")[2]![0]).join("")).toBe("aabb");
  });

  test("a comment of `rbs pip compile` restores a stripped extra", async () => {
    const kit = { name: "kit", extras: ["pg"], requires: ['driver>=1 ; extra == "pg"'] };
    await using index = await PythonIndex.start([kit, { name: "driver" }]);
    expect(await new Project("kit==1\ndriver==1  # app.in, kit[pg] (<2,>=1)", index).needs("kit")).toEqual(["driver"]);
    expect(await new Project("kit==1\ndriver==1  # app.in (via constraints: kit)", index).needs("kit")).toEqual([]);
  });
});

describe("choosing a wheel", () => {
  test("downloads only the best one for the target", async () => {
    const tags = ["py3-none-any", LINUX, "cp311-cp311-manylinux_2_34_x86_64", "cp39-abi3-macosx_11_0_arm64"];
    await using index = await PythonIndex.start([...tags.map((tag) => ({ name: "a", tag })), { name: "b" }]);
    const project = new Project("a==1\nb==1", index);
    expect(await project.module("a")).toContain(LINUX);
    expect(index.requests).toEqual(["/simple/a/", `/files/a-1.0-${LINUX}.whl`]);
    expect(await project.module("a", { platform: "darwin-arm64" })).toContain("macosx");
    project.attributes = { python_version: "3.12.1" };
    expect(await project.module("a")).toContain("py3-none-any");
  });

  test("judges markers for the target", async () => {
    await using index = await PythonIndex.start(["1", "2"].map((version) => ({ name: "a", version })));
    const project = new Project("a==1 ; sys_platform == 'linux'\na==2 ; os_name == 'nt'", index);
    expect((await project.fetch("a"))?.version).toBe("1");
    expect((await project.fetch("a", { platform: "windows-amd64" }))?.version).toBe("2");
    expect(await project.fetch("a", { platform: "darwin-arm64" })).toBeUndefined();
  });

  test("takes the highest local version that the pin allows", async () => {
    const versions = ["2.0.0", "2.0.0+cu118", "2.0.0+cpu"];
    await using index = await PythonIndex.start(versions.map((version) => ({ name: "a", version })));
    expect((await new Project("a==2.0.0", index).fetch("a"))?.version).toBe("2.0.0+cu118");
    expect((await new Project("a==2.0.0+cpu", index).fetch("a"))?.version).toBe("2.0.0+cpu");
  });

  test("ignores a yanked file, unless the whole release was yanked", async () => {
    await using index = await PythonIndex.start([{ ...(await buildWheel({ name: "a", tag: LINUX })), yanked: "bad" }]);
    const project = new Project("a==1.0", index);
    await project.fetch("a");
    expect(project.notices).toEqual(["`a==1.0` was yanked from its index: bad"]);
    await index.add({ name: "a", tag: "cp311-cp311-win_amd64" });
    expect(await refusal(new Project("a==1.0", index).fetch("a"))).toContain("which was yanked: bad");
    await index.add({ name: "a" });
    expect(await new Project("a==1.0", index).module("a")).toContain("py3-none-any");
  });

  test("says why nothing fits", async () => {
    await using index = await PythonIndex.start([
      { name: "a", tag: "cp311-cp311-win_amd64" },
      distribution("b", "b-1.0.tar.gz", Buffer.from("")),
      { name: "c", requiresPython: ">=3.12" },
      { name: "d" },
      { name: "gg" },
    ]);
    const lock = "a==1\nb==1\nc==1\nd==2\ne==1\ngg==1\n--no-binary gg";
    const project = new Project(lock, index);
    expect(await refusal(project.fetch("a"))).toMatchInlineSnapshot(`
      "error: \`a==1\` has no wheel for Python 3.11.7 on linux-amd64
        deps/lock.txt:1
        1 | a==1
        wanted:  cp311-cp311-manylinux_2_28_x86_64, cp311-abi3-manylinux_2_28_x86_64, py3-none-manylinux_2_28_x86_64, py3-none-any, or older ones that are compatible
        offered: cp311-cp311-win_amd64
      hint: pin a version that has a wheel for this target, or give the line a marker that leaves it out"
    `);
    expect(await refusal(project.fetch("b"))).toContain("`b-1.0.tar.gz`, and building is turned off");
    expect(await refusal(project.fetch("c"))).toContain("needs Python >=3.12, not 3.11.7");
    expect(await refusal(project.fetch("d"))).toContain("newest versions there: 1.0");
    expect(await refusal(project.fetch("e"))).toContain("no package named `e`");
    expect(await refusal(project.fetch("gg"))).toContain("`--no-binary`");
    expect(await refusal(project.fetch("ggg"))).toContain("did you mean `gg`?");
    index.failWith = 503;
    expect(await refusal(project.fetch("e"))).toMatch(/could not be asked for `e`.*HTTP 503/);
    expect(index.downloads).toEqual([]);
  });
});

describe.each([true, false])("hashes, when the index lists them: %s", (hashes) => {
  test("limit the choice, and leave rbs.lock alone", async () => {
    await using index = await PythonIndex.start([{ name: "a", tag: LINUX }], { hashes });
    const pure = await index.add({ name: "a" });
    const project = new Project(`a==1.0 --hash=sha256:${ZEROS} --hash=sha256:${pure.sha256}`, index);
    project.locked = true;
    expect(await project.module("a")).toContain("py3-none-any");
    expect(index.downloads).toHaveLength(hashes ? 1 : 2);
    expect(project.read("rbs.lock")).toBeUndefined();
    const sha512 = createHash("sha512").update(pure.bytes).digest("hex");
    expect(await new Project(`a==1.0 --hash=sha512:${sha512}`, index).module("a")).toContain("py3-none-any");
  });

  test("a mismatch prints both digests and installs nothing", async () => {
    await using index = await PythonIndex.start([], { hashes });
    const wheel = await index.add({ name: "a" });
    const changed = await buildWheel({ name: "a", files: { "a.py": "changed" } });
    for (const served of [changed, { ...changed, sha256: wheel.sha256 }]) {
      await index.add(served);
      const project = new Project(`a==1.0 --hash=sha256:${wheel.sha256}`, index);
      const text = await refusal(project.fetch("a"));
      expect(text).toContain(wheel.sha256);
      expect(text).toContain(changed.sha256);
      expect(readdirSync(project.cache, { recursive: true }).join()).not.toContain("site-packages");
    }
  });
});

describe("the store and rbs.lock", () => {
  test.each([true, false])("a second fetch makes no request, and mends a damaged tree (hashes: %s)", async (hashes) => {
    await using index = await PythonIndex.start();
    const { sha256 } = await index.add({ name: "a" });
    const project = new Project(hashes ? `a==1.0 --hash=sha256:${sha256}` : "a==1.0", index);
    expect(await refusal(project.fetch("a", { offline: true }))).toContain("--offline");
    const [first] = await Promise.all([project.fetch("a"), project.fetch("a")]);
    expect(await project.fetch("a", { offline: true })).toEqual(first);
    rmSync(join(project.root, "rbs.lock"), { force: true });
    expect(await project.fetch("a")).toEqual(first);
    removeTree(join(new Store(project.cache).trees.path(first!.tree), first!.importRoot, "a"));
    expect(await project.module("a")).toContain("VERSION");
    expect(index.requests).toEqual(["/simple/a/", "/files/a-1.0-py3-none-any.whl"]);
  });

  test("a lock without hashes is pinned, and the pin holds on another machine", async () => {
    await using index = await PythonIndex.start();
    const { filename, sha256 } = await index.add({ name: "a" });
    const project = new Project("a==1.0", index);
    const pins = (): unknown => JSON.parse(project.read("rbs.lock")!.toString()).python;
    project.locked = true;
    expect(await refusal(project.fetch("a"))).toContain("--locked");
    expect(index.requests).toEqual([]);
    project.locked = false;
    await project.fetch("a");
    expect(pins()).toEqual({ "pypi/a/cp311-linux-amd64": { file: filename, sha256 } });

    await index.add({ name: "a", tag: LINUX });
    project.cache = mkdtempSync(join(top, "cache-"));
    expect(await project.module("a")).toContain("py3-none-any");

    const changed = await index.add({ name: "a", files: { "a.py": "changed" } });
    project.cache = mkdtempSync(join(top, "cache-"));
    expect(await refusal(project.fetch("a"))).toMatch(new RegExp(`${sha256}[^]*${changed.sha256}`));

    const newer = await index.add({ name: "a", version: "2.0" });
    project.write("deps/lock.txt", "a==2.0");
    await project.fetch("a");
    expect(pins()).toEqual({ "pypi/a/cp311-linux-amd64": { file: newer.filename, sha256: newer.sha256 } });
  });
});

describe("sources", () => {
  test("a login reaches the index and its files, and is kept nowhere", async () => {
    await using index = await PythonIndex.start([{ name: "a" }, { name: "b" }], { login: "me:secret" });
    const project = new Project(`-i ${index.url}\na==1.0\nb @ ${index.origin}/files/b-1.0-py3-none-any.whl\nc==1`);
    await project.fetch("a");
    await project.fetch("b");
    expect(await refusal(project.fetch("c"))).not.toContain("secret");
    expect(project.read("rbs.lock")!.toString()).not.toMatch(/secret|127\.0/);
    for (const entry of readdirSync(project.cache, { recursive: true, withFileTypes: true })) {
      if (entry.isFile()) expect(readFileSync(join(entry.parentPath, entry.name), "latin1")).not.toContain("secret");
    }
  });

  test("extra_pip_args beat pip's settings", async () => {
    await using unused = await PythonIndex.start();
    await using index = await PythonIndex.start([{ name: "a" }]);
    for (const words of [["-i", index.url], [`--index-url=${index.url}`], [`--index-url ${index.url}`]]) {
      await Object.assign(new Project("a==1.0", unused), { attributes: { extra_pip_args: words } }).fetch("a");
    }
    expect(unused.requests).toEqual([]);
  });

  test("wheels in the workspace work offline", async () => {
    const lock = "--no-index\n-f wheels\n-f gone\na==1.0\n./deps/wheels/b-1.0-py3-none-any.whl";
    const project = new Project(`${lock}\nc @ file:wheels/c-1.0-py3-none-any.whl`);
    for (const name of ["a", "b", "c"]) {
      const { filename, bytes } = await buildWheel({ name });
      project.write(`deps/wheels/${filename}`, bytes);
      expect(await project.module(name, { offline: true })).toContain("VERSION");
    }
    project.cache = mkdtempSync(join(top, "cache-"));
    expect(await project.module("a", { offline: true })).toContain("VERSION");
    const rebuilt = await buildWheel({ name: "b", files: { "b/__init__.py": "rebuilt" } });
    project.write(`deps/wheels/${rebuilt.filename}`, rebuilt.bytes);
    expect(await project.module("b")).toBe("rebuilt");
  });

  test("the default index comes from the bundled pip, once", async () => {
    await using index = await PythonIndex.start([{ name: "a" }, { name: "b" }]);
    const project = new Project("a==1.0\nb==1.0");
    const source = `PyPI = PackageIndex(\n    "${index.origin}/", file_storage_domain="example.org"\n)\n`;
    const pip = await buildWheel({ name: "pip", files: { "pip/_internal/models/index.py": source } });
    project.write(`python/lib/python3.11/ensurepip/_bundled/${pip.filename}`, pip.bytes);
    const toolchain = async () => ({ version: "3.11.7", hostDirectory: async () => join(project.root, "python") });
    await project.fetch("a", { toolchain });
    await project.fetch("b");
    expect(index.downloads).toHaveLength(2);
  });
});

describe("dependencies", () => {
  const KIT = {
    name: "Store.Kit",
    extras: ["pg_async", "other", "all"],
    requires: [
      'pg-driver ; extra == "pg_async"',
      'other-driver ; extra == "other"',
      'store-kit[pg-async,other] ; extra == "all"',
    ],
  };

  test("follow markers, and may form a cycle", async () => {
    await using index = await PythonIndex.start([
      { name: "host", requires: ["Plug.A>=2", "colors ; os_name == 'nt'", "dropped"] },
      { name: "plug-a", requires: ["host>=1"] },
    ]);
    const project = new Project("host==1.0\nplug-a==1.0\ndropped==1 ; sys_platform == 'never'", index);
    expect(await project.needs("host")).toEqual(["plug_a"]);
    expect(await project.needs("plug_a")).toEqual(["host"]);
    expect(project.notices).toEqual(["`host==1.0` asks for `plug-a>=2`, but `deps/lock.txt` has `plug-a==1.0`"]);
    expect(await refusal(project.fetch("host", { platform: "windows-amd64" }))).toContain(
      "`host==1.0` needs `colors`, which `deps/lock.txt` does not have",
    );
  });

  test("unite the extras that the lock names", async () => {
    await using index = await PythonIndex.start([KIT]);
    const needs = (lines: string) => new Project(`${lines}\npg_driver==1\nother-driver==1`, index).needs("store_kit");
    expect(await needs("store-kit==1.0")).toEqual([]);
    expect(await needs("STORE_kit[PG-Async]==1.0\nstore-kit==1")).toEqual(["pg_driver"]);
    expect(await needs("store-kit[pg_async]==1.0\nstore-kit[other]==1.0")).toEqual(["other_driver", "pg_driver"]);
    expect(await needs("store-kit[all]==1.0")).toEqual(["other_driver", "pg_driver"]);
  });

  test("an extra that only another package asks for is a node of its own", async () => {
    await using index = await PythonIndex.start([KIT, { name: "app", requires: ["store-kit[pg_async]"] }]);
    const project = new Project("app==1.0\nstore-kit==1.0\npg-driver==1.0", index);
    expect(await project.needs("app")).toEqual(["store_kit", "store_kit[pg_async]"]);
    const plain = await project.fetch("store_kit");
    expect(await project.fetch("store_kit[pg_async]")).toEqual({ ...plain, dependencies: ["pg_driver"] });
    expect(await refusal(project.fetch("store_kit[other]"))).toContain("with its extra `other` needs `other-driver`");
  });

  test.each(["  # via store-kit", "\n    # via\n    #   -r in.txt\n    #   store-kit"])(
    "a stripped extra is recovered from %j",
    async (comment) => {
      await using index = await PythonIndex.start([KIT]);
      const lock = `other-driver==1\n    # via app\npg-driver==1${comment}\nstore-kit==1.0\n    # via -r in.txt`;
      expect(await new Project(lock, index).needs("store_kit")).toEqual(["pg_driver"]);
    },
  );
});

test("a wheel for a newer system serves only where none fits the usual one, and never under `--platform`", async () => {
  const tags = (name: string, ...glibcs: number[]) =>
    glibcs.map((minor) => ({ name, tag: `cp311-cp311-manylinux_2_${minor}_x86_64` }));
  await using index = await PythonIndex.start([...tags("a", 35, 34), ...tags("b", 31, 17), ...tags("c", 99)]);
  const project = new Project("a==1.0\nb==1.0\nc==1.0", index);
  expect(await project.module("a")).toContain("manylinux_2_34");
  expect(await project.module("b")).toContain("manylinux_2_17");
  expect(await refusal(project.fetch("c"))).toContain("has no wheel");
  const attributes = { extra_pip_args: ["--platform=manylinux_2_28_x86_64"] };
  expect(await refusal(Object.assign(new Project("a==1.0", index), { attributes }).fetch("a"))).toContain("no wheel");
});

test("a line without a name takes that of a `setup.py`, or of an sdist's file", async () => {
  const project = new Project("-e ./one\n./two\n./dist/my-kit-1.2.tar.gz");
  project.write("one/setup.py", "setup(packages=find_packages(), name='First.One')");
  project.write("two/setup.py", 'NAME = "second"\nsetuptools.setup(\n    name=NAME,\n)');
  expect((await project.resolve()).packages).toEqual(["first_one", "my_kit", "second"]);
});
