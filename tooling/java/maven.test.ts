import { basename } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { LOGIN, named, needs, settingsFor, startRepository } from "./repository.js";
import { DEPENDENCIES, NO_VENDOR, TOOLCHAIN_PINS } from "./workspaces.js";

const POM = "<packaging>pom</packaging>";
const managed = (...list) => `<dependencyManagement>${needs(...list)}</dependencyManagement>`;
const POMS = {
  "parent:1": `${POM}<properties><core>1</core></properties>${managed("core:${core}")}`,
  "bom:1": POM + managed("managed:2", "deep:2"),
  "web:1": `<parent>${named("parent:1")}</parent>${needs(
    "core",
    ["driver:1", { scope: "runtime" }],
    ["codec:1", { classifier: "native" }],
    ["absent:1", { scope: "test" }],
    ["missing:1", { scope: "provided" }],
    ["extra:1", { optional: "true" }],
  )}`,
  "batch:1": needs("core:1", "codec:1"),
  "core:1": needs("logging:1", "deep:1"),
  "group:1": POM + needs("codec:1"),
  ...Object.fromEntries(
    ["driver:1", "codec:1", "logging:1", "logging:2", "logging:4", "deep:1", "deep:2", "managed:2"].map((one) => [
      one,
      "",
    ]),
  ),
};

const DECLARED = `${DEPENDENCIES}
java_repository(name = "bom", artifact = "t:bom", version = "1", scope = "import")
java_repository(name = "web", artifact = "t:web:1", exclusions = ["*:logging"])
java_repository(name = "batch", artifact = "t:batch", version = "1")
java_repository(name = "logging", artifact = "t:logging", version = "[2,3)")
java_repository(name = "managed", artifact = "t:managed", scope = "provided")
java_repository(name = "driver", artifact = "t:driver:1", classifier = "native", scope = "runtime")
java_repository(name = "group", artifact = "t:group:1", type = "pom")
`;

/** Each target writes the names of what its dependency is compiled against, and of what it runs with. */
const BUILD = `load("@rbs//java/rules.rbs", "JavaInfo")

def _jars_impl(ctx):
    info = ctx.attr.dep[JavaInfo]
    lists = [" ".join([jar.basename[:-4] for jar in jars.to_list()]) for jars in [info.compile_jars, info.runtime_jars]]
    out = ctx.actions.declare_file("jars")
    ctx.actions.write(out, " | ".join(lists))
    return [DefaultInfo(files = depset([out]))]

jars = rule(implementation = _jars_impl, attrs = {"dep": attr.label()})
[jars(name = name, dep = "@external://" + name) for name in ["web", "batch", "managed", "driver", "group"]]
jars(name = "core", dep = "@maven//:t_core")
`;

describe.runIf(process.platform === "linux" && process.arch === "x64")("Maven packages", () => {
  let server, workspace;
  beforeAll(async () => {
    server = await startRepository(POMS);
    workspace = await TestWorkspace.create(
      { "WORKSPACE.rbs": DECLARED, "BUILD.rbs": BUILD, "rbs.lock": TOOLCHAIN_PINS, "ci.xml": settingsFor(server) },
      { env: { ...NO_VENDOR, RBS_MAVEN_SETTINGS: "ci.xml", PASSWORD: LOGIN.password } },
    );
  });
  afterAll(async () => {
    await workspace?.[Symbol.asyncDispose]();
    await server?.[Symbol.asyncDispose]();
  });

  const failure = async (line, ...flags) => {
    await workspace.write("WORKSPACE.rbs", DECLARED + line);
    const { status, stderr } = await workspace.rbs("build", "//:web", ...flags);
    expect(status).toBe(1);
    expect(stderr).not.toMatch(/ss(\/|%2F)word/);
    return stderr;
  };

  test("parents, BOMs, ranges, exclusions, scopes and classifiers, through the mirror and login of settings.xml", async () => {
    const { targets, stderr } = await workspace.json("build", "//...");
    expect(targets, stderr).toHaveLength(6);
    const found = targets.map(async ({ label, outputs }) => [basename(label), await workspace.read(outputs[0])]);
    expect(Object.fromEntries(await Promise.all(found))).toEqual({
      ":web": "web-1 core-1 deep-2 codec-1-native | web-1 core-1 deep-2 codec-1-native driver-1",
      ":batch": "batch-1 core-1 deep-2 logging-2 codec-1 | batch-1 core-1 deep-2 logging-2 codec-1",
      ":core": "core-1 deep-2 logging-2 | core-1 deep-2 logging-2",
      ":managed": "managed-2 | ",
      ":driver": " | driver-1-native",
      ":group": "codec-1 | codec-1",
    });
    expect(await workspace.read("rbs.lock")).not.toMatch(/http:|127\.0|builder/);

    server.requests.length = 0;
    await workspace.succeed("shutdown");
    await workspace.succeed("build", "--locked", "//...");
    expect(server.requests).toEqual([]);
  });

  test("`sync --only` takes the hub or one declaration, and nothing that the lock lacks", async () => {
    const fetchedFor = async (name) => {
      const { fetched, errors } = await workspace.json("sync", "--only", name);
      expect(errors).toEqual([]);
      return fetched.map((one) => one.name);
    };
    const all = await fetchedFor("maven");
    expect(all).toEqual(expect.arrayContaining(["t_web", "t_batch", "t_deep"]));
    expect(all).not.toContain("rbs_coverage");
    const one = await fetchedFor("batch");
    expect(one).toEqual(["batch"]);
  });

  test("a lock that no longer matches says so, and a bad declaration is pointed at", async () => {
    const added = 'java_repository(name = "new", artifact = "t:codec:1")';
    expect(await failure(added, "--locked")).toMatch(/no pin for `t:codec:1`[^]*WORKSPACE.rbs:10[^]*without --locked/);
    expect(await failure('java_repository(name = "x", artifact = "codec")')).toMatch(
      /WORKSPACE.rbs:10[^]*GROUP:ARTIFACT/,
    );
    expect(await failure('java_repository(name = "x", artifact = "t:web:2")')).toContain("two versions, 1 and 2");
    expect(await failure('java_repository(name = "x", artifact = "t:a:1", scope = "tset")')).toContain("mean `test`?");
  });

  test("a version that is missing names the nearest", async () => {
    const stderr = await failure('java_repository(name = "x", artifact = "t:logging:3", classifier = "native")');
    expect(stderr).toContain("no Maven repository has `t:logging:jar:native:3`");
    expect(stderr).toMatch(/WORKSPACE.rbs:10[^]*the nearest versions are 2 and 4; `rbs sync`/);
  });

  test("a jar that differs from its checksum, or from its pin, is refused", async () => {
    server.files.set("/t/deep/1/deep-1-native.jar.sha1", "0".repeat(40));
    const stderr = await failure('java_repository(name = "x", artifact = "t:deep:1", classifier = "native")');
    expect(stderr).toContain("differs from its repository's checksum");

    const lock = await workspace.read("rbs.lock");
    await workspace.write("rbs.lock", lock.replace(/("t:web:1", .*"sha256": ")\w{8}/, "$1deadbeef"));
    expect(await failure("")).toMatch(/`t:web:1` is not the file that `rbs.lock` pins[^]*run `rbs sync`/);
    await workspace.write("rbs.lock", lock);
  });
});
