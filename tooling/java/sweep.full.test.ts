import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { zipOf } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { LOGIN, named, needs, startRepository } from "./repository.js";
import { copyFixture, DEPENDENCIES, JAVA, NO_VENDOR, RULES, TOOLCHAIN_PINS, workersOf } from "./workspaces.js";

const KOTLIN = 'load("@rbs//kotlin/rules.rbs", "kotlin_binary", "kotlin_library")\n';
const main = (name, body) =>
  `public class ${name} { public static void main(String[] words) throws Exception { ${body} } }`;
const create = (files, env) =>
  TestWorkspace.create({ "rbs.lock": TOOLCHAIN_PINS, ...files }, { env: { ...NO_VENDOR, ...env } });
const printed = async (workspace, ...words) => (await workspace.succeed("run", ...words)).stdout.trim();

describe.runIf(process.platform === "linux" && process.arch === "x64")("Java and Kotlin, at length", () => {
  test("several JDKs and Kotlins live in one workspace", async () => {
    await using workspace = await create({
      "WORKSPACE.rbs": `load("@rbs//java/toolchain.rbs", "java_toolchain")
load("@rbs//kotlin/toolchain.rbs", "kotlin_toolchain")
java_toolchain(version = "17.0.11")
java_toolchain(name = "newest", version = ">=25,<26")
kotlin_toolchain(version = "1.9.22")
kotlin_toolchain(name = "k2", version = "2.2")`,
      "BUILD.rbs": `${RULES}${KOTLIN}
[java_binary(name = "on" + jdk, srcs = ["Which.java"], main = "Which", jdk = jdk) for jdk in ["", "8", "newest"]]
kotlin_binary(
    name = "k2",
    srcs = ["k.kt"],
    main = "KKt",
    kotlin = "k2",
    release = 11,
    compiler_plugins = ["allopen"],
    kotlinc_opts = ["-P", "plugin:org.jetbrains.kotlin.allopen:annotation=Open"],
)`,
      "Which.java": main("Which", 'System.out.println(System.getProperty("java.specification.version"));'),
      "k.kt":
        "annotation class Open\n@Open class Base\nclass Derived : Base()\nfun main() = println(KotlinVersion.CURRENT)",
    });
    expect(await printed(workspace, "//:on")).toBe("17");
    expect(await printed(workspace, "//:on8")).toBe("1.8");
    expect(await printed(workspace, "//:onnewest")).toBe("25");
    expect(await printed(workspace, "--@rbs//java:jdk=newest", "//:on")).toBe("25");
    expect(await printed(workspace, "//:k2")).toMatch(/^2\.2\./);
  });

  test("`main_class` stands for `main`", async () => {
    await using workspace = await create({
      "BUILD.rbs": `${RULES}java_binary(name = "hello", srcs = ["Hello.java"], main_class = "Hello")
java_binary(name = "both", srcs = ["Hello.java"], main = "Hello", main_class = "Hello")`,
      "Hello.java": main("Hello", 'System.out.println("hello");'),
    });
    expect(await printed(workspace, "//:hello")).toBe("hello");
    expect((await workspace.rbs("build", "//:both")).stderr).toContain("both are given");
  });

  test("an interface jar keeps all that a compiler reads", async () => {
    await using workspace = await create({
      "BUILD.rbs": `${RULES}${KOTLIN}
java_library(name = "api", srcs = glob(["api/*.java"]))
java_binary(name = "user", srcs = ["User.java"], main = "User", deps = [":api"], javacopts = ["-Xlint:deprecation"])
kotlin_binary(name = "kuser", srcs = ["user.kt"], main = "UserKt", deps = [":api"])`,
      "api/package-info.java": "@Api.Mark package api;",
      "api/Api.java": `package api;
import java.lang.annotation.*;
import java.util.*;
public class Api<T> {
  public static final long BIG = 1L << 40;
  public static final double HALF = 0.5;
  public static final String TEXT = "é\\0";
  @Target({ElementType.TYPE_USE, ElementType.PACKAGE, ElementType.PARAMETER})
  public @interface Mark { int[] sizes() default {1}; Kind kind() default Kind.A; Class<?> type() default Map.Entry.class; }
  public enum Kind { A { public String toString() { return "a"; } }, B }
  public record Pair<@Mark A extends @Mark Object>(@Mark(sizes = {2, 3}) A left, List<@Mark String> right) {}
  public class Inner { public Map.Entry<T, String> entry(T key) { return Map.entry(key, "v"); } }
  private static class Hidden { public String shown() { return "shown"; } }
  public static class Open extends Hidden {}
  public Api<T>.Inner inner() { return new Inner(); }
  @Deprecated public static void old(@Mark String... words) throws java.io.@Mark IOException {}
}`,
      "User.java": `import api.Api;\n@Api.Mark ${main(
        "User",
        `Api.old();
        String kind = switch (Api.Kind.A) { case A -> "a"; case B -> "b"; };
        int key = new Api<Integer>().inner().entry(1).getKey();
        System.out.println(Api.BIG + " " + Api.HALF + " " + Api.TEXT.length() + kind + key + new Api.Open().shown() + new Api.Pair<>(2, null).left());`,
      )}`,
      "user.kt":
        "fun main() = println(api.Api<Int>().inner().entry(1).value + api.Api.Pair(2, null).left + api.Api.Kind.A)",
    });
    const { stdout, stderr } = await workspace.succeed("run", "//:user");
    expect(stdout).toBe("1099511627776 0.5 2a1shown2\n");
    expect(stderr).toContain("has been deprecated");
    expect(await printed(workspace, "//:kuser")).toBe("v2a");
  });

  test("a long class path, `neverlink` and exported plugins work, also outside the sandbox", async () => {
    await using workspace = await copyFixture({ name: "a b" });
    const jars = [...Array(260).keys()].map((number) => `long/j ${number}.jar`);
    for (const [number, path] of jars.entries()) await workspace.write(path, await zipOf({ [`${number}.txt`]: "" }));
    await workspace.write("long/Given.java", "public class Given {}");
    const look =
      'ClassLoader.getSystemResource("259.txt") != null) + " " + ClassLoader.getSystemResource("Given.class")';
    await workspace.write(
      "long/Long.java",
      `@lombok.ToString ${main("Long", `System.out.println((${look} + " " + new Long());`)}`,
    );
    await workspace.write(
      "long/BUILD.rbs",
      `${RULES}
java_import(name = "jars", jars = glob(["*.jar"]))
java_library(name = "given", srcs = ["Given.java"], neverlink = True)
java_library(name = "lombok", exports = ["@external://lombok"], exported_plugins = ["@external://lombok"])
java_binary(name = "long", srcs = ["Long.java"], main = "Long", deps = [":jars", ":given", ":lombok"])`,
    );
    expect(await printed(workspace, "--no-sandbox", "//long")).toBe("true null Long()");
  });

  test("a JDK that is too old is refused", async () => {
    await using workspace = await create({
      "BUILD.rbs": 'java_library(name = "old", srcs = ["Old.java"], jdk = "7")',
      "Old.java": "class Old {}",
    });
    expect((await workspace.rbs("build", "//:old")).stderr).toContain("the rules need JDK 8 or later");
  });

  test("another checkout makes the same jars, with or without workers", async () => {
    await using first = await copyFixture({ name: "a work space" });
    await first.succeed("build", "--locked", "//app:app_deploy.jar");
    await using other = await copyFixture({ env: { RBS_WORKERS: "0", TZ: "Asia/Tokyo" } });
    await other.succeed("build", "--offline", "--locked", "//base");
    expect(workersOf(other)).toEqual([]);
    await other.succeed({ env: { RBS_WORKERS: undefined } }, "build", "--no-daemon", "//app:app_deploy.jar");
    expect(workersOf(other)).toEqual([]);
    for (const jar of ["base/base/libbase.jar", "base/base/libbase-interface.jar", "app/app/app_deploy.jar"]) {
      const [one, two] = [first, other].map((checkout) => readFileSync(checkout.path(`.rbs/bin/linux-amd64/${jar}`)));
      expect(one.equals(two), jar).toBe(true);
    }
  });

  test("a deploy jar has the plugins of all of Log4j's jars", async () => {
    const log4j = (name) =>
      `java_repository(name = "${name}", artifact = "org.apache.logging.log4j:log4j-${name}:2.24.3")\n`;
    await using workspace = await create({
      "WORKSPACE.rbs": log4j("core") + log4j("layout-template-json"),
      "BUILD.rbs": `java_binary(
    name = "log",
    srcs = ["Log.java"],
    main = "Log",
    resources = ["log4j2.xml"],
    deps = ["@external://core", "@external://layout-template-json"],
)`,
      "Log.java": main("Log", 'org.apache.logging.log4j.LogManager.getLogger("one").error("hello");'),
      "log4j2.xml": `<Configuration><Appenders><Console name="out"><JsonTemplateLayout/></Console></Appenders>
<Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`,
    });
    const { targets } = await workspace.json("build", "//:log_deploy.jar");
    const line = execFileSync(workspace.path(JAVA), ["-jar", workspace.path(targets[0].outputs[0])]);
    expect(JSON.parse(line.toString())).toMatchObject({ message: "hello" });
  });

  test("the odder kinds of test, and coverage of a program that a test starts", async () => {
    await using workspace = await copyFixture();
    const files = {
      "BUILD.rbs": `${RULES}load("@rbs//shell:rules.rbs", "sh_test")
BOTH = ["@external://junit4", "@external://junit5"]
java_test(name = "both", srcs = ["Kinds.java"], deps = BOTH)
java_test(name = "one", test_class = "Kinds$Old", runtime_deps = [":both"])
java_test(name = "exits", srcs = ["Exits.java"], deps = BOTH[:1])
java_test(name = "none", srcs = ["None.java"], deps = BOTH[1:])
sh_test(name = "starts", srcs = ["starts.sh"], data = ["//app"])`,
      "starts.sh": "#!/bin/sh\nexec app/app\n",
      "None.java": "class None {}",
      "Exits.java": "public class Exits { @org.junit.Test public void exits() { System.exit(0); } }",
      "Kinds.java": `import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
public class Kinds {
  public static class Old extends junit.framework.TestCase { public void testOld() {} }
  @RunWith(Parameterized.class) public static class Many {
    @Parameterized.Parameters public static Object[] all() { return new Object[] {1, 2}; }
    @Parameterized.Parameter public int number;
    @org.junit.Test public void each() { org.junit.Assume.assumeTrue(number == 1); }
  }
  static class New {
    @org.junit.jupiter.api.TestFactory java.util.List<?> made() {
      return java.util.List.of(org.junit.jupiter.api.DynamicTest.dynamicTest("one", () -> {}));
    }
  }
}`,
    };
    for (const [name, text] of Object.entries(files)) await workspace.write(`odd/${name}`, text);
    const { tests, coverage, stderr } = await workspace.json("coverage", "//odd:all");
    expect(Object.fromEntries(tests.map(({ label, status }) => [label.slice(6), status])), stderr).toEqual({
      both: "passed",
      one: "passed",
      exits: "failed",
      none: "failed",
      starts: "passed",
    });
    expect(await workspace.read(".rbs/testlogs/odd/both/test.log")).toContain("3 passed, 0 failed, 1 skipped");
    expect(await workspace.read(".rbs/testlogs/odd/one/test.log")).toContain("1 passed");
    expect(coverage.files.find(({ path }) => path === "app/App.java").lines.hit).toBeGreaterThan(3);
  });

  test("a profile's repository through the settings' proxy, a folder of the workspace, and a second hub", async () => {
    await using server = await startRepository({ "far:1": "", "far:2": "" });
    const proxied = [];
    const proxy = createServer((request, response) => {
      proxied.push(request.url);
      const answer = server.files.get(new URL(request.url).pathname);
      if (answer) answer(request, response);
      else response.writeHead(404).end();
    });
    await once(proxy.listen(0, "127.0.0.1"), "listening");
    const settings = `<settings>
<proxies><proxy><host>127.0.0.1</host><port>${proxy.address().port}</port></proxy></proxies>
<mirrors><mirror><id>off</id><mirrorOf>central</mirrorOf><url>${server.origin}</url><blocked>true</blocked></mirror></mirrors>
<servers><server><id>team</id><username>${LOGIN.username}</username><password>${LOGIN.password}</password></server></servers>
<profiles><profile><id>work</id><repositories><repository><id>team</id><url>${server.origin}</url></repository></repositories></profile></profiles>
<activeProfiles><activeProfile>work</activeProfile></activeProfiles>
</settings>`;
    await using workspace = await create({
      "WORKSPACE.rbs": `${DEPENDENCIES}
java_repository(name = "near", artifact = "t:near:1", repositories = {"here": "%workspace%/repository"})
java_repository(name = "far", artifact = "t:far:2", hub = "other")`,
      "BUILD.rbs": `${RULES}[java_binary(name = name, srcs = ["Path.java"], main = "Path", deps = ["@external://" + name]) for name in ["near", "far"]]`,
      "Path.java": main("Path", 'System.out.println(System.getProperty("java.class.path").replaceAll("[^:]*/", ""));'),
      "repository/t/near/1/near-1.pom": `<project><modelVersion>4.0.0</modelVersion>${named("near:1")}${needs("far:1")}</project>`,
      "repository/t/near/1/near-1.jar": await zipOf({ "near.txt": "" }),
      "home/.m2/settings.xml": settings,
    });
    try {
      const options = { env: { HOME: workspace.path("home") } };
      await workspace.succeed(options, "sync");
      expect(await printed(workspace, "--offline", "--locked", "//:near")).toBe("near.jar:near-1.jar:far-1.jar");
      expect(await printed(workspace, "--offline", "--locked", "//:far")).toBe("far.jar:far-2.jar");
      expect(proxied).toContain(`${server.origin}/t/far/2/far-2.jar`);
      expect(server.requests).toEqual([]);
    } finally {
      proxy.close().closeAllConnections();
    }
  });
});
