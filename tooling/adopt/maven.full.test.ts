import { describe, expect, test } from "vitest";
import { FileServer, zipOf } from "../e2e/file-server.js";
import { LOGIN, startRepository } from "../java/repository.js";
import {
  casesOf,
  compiler,
  IS_PINNED_PLATFORM,
  JUNIT_4,
  JUNIT_5,
  mavenProject,
  modulePom,
  named,
  needs,
  parentPom,
  plugin,
  pom,
  surefire,
  TEST,
  xml,
} from "./maven-projects.js";

/** A class of JUnit 4 in the default package. */
const four = (name, body, before = "") => `import static org.junit.Assert.*;
import org.junit.*;
${before}
public class ${name} {
  static boolean has(String type) {
    try { Class.forName(type); return true; } catch (ClassNotFoundException absent) { return false; }
  }
  static java.util.List<java.net.URL> all(String name) throws Exception {
    return java.util.Collections.list(ClassLoader.getSystemResources(name));
  }
  ${body}
}
`;
const checks = (name, body) => four(name, `@Test public void holds() throws Exception { ${body} }`);
const goals = (...names) => ({ executions: names.map((goal) => ({ execution: { id: goal, goals: { goal } } })) });

describe.runIf(IS_PINNED_PLATFORM)("rbs init on Maven", () => {
  test("gives each module the class path that Maven does", async () => {
    const gson = (version) => `assertEquals(1, all("com/google/gson/Gson.class").size());
      assertTrue(all("com/google/gson/Gson.class").toString().contains("gson-${version}"));`;
    await using workspace = await mavenProject({
      "pom.xml": parentPom(["bom", "base", "newer", "without"], {
        dependencyManagement: { dependencies: needs("t:bom:1.5", { type: "pom", scope: "import" }) },
        dependencies: JUNIT_4,
      }),
      "bom/pom.xml": pom(named("t:bom:1.5"), {
        packaging: "pom",
        dependencyManagement: {
          dependencies: [needs("com.google.code.gson:gson:2.10.1"), needs("org.hamcrest:hamcrest-core:2.2")],
        },
      }),
      "base/pom.xml": modulePom("base", {
        dependencies: [needs("com.google.code.gson:gson"), needs("org.slf4j:slf4j-api:2.0.17", { optional: "true" })],
        build: { plugins: plugin("org.apache.maven.plugins:maven-jar-plugin:3.4.2", goals("test-jar")) },
      }),
      "base/src/main/java/base/Base.java": "package base;\npublic class Base {}\n",
      "base/src/test/java/base/Help.java": "package base;\npublic class Help {}\n",
      "base/src/test/java/BaseTest.java": checks(
        "BaseTest",
        `${gson("2.10.1")} assertTrue(has("org.slf4j.Logger"));
        assertTrue(all("org/hamcrest/Matcher.class").toString().contains("2.2"));`,
      ),
      "newer/pom.xml": modulePom("newer", {
        dependencyManagement: { dependencies: needs("com.google.code.gson:gson:2.13.2") },
        dependencies: [needs("t:base:1.5"), needs("t:base:1.5", { type: "test-jar", scope: "test" })],
      }),
      "newer/src/test/java/NewerTest.java": checks(
        "NewerTest",
        `${gson("2.13.2")} new base.Help(); new base.Base();
        assertNotNull(com.google.gson.Strictness.STRICT); assertFalse(has("org.slf4j.Logger"));`,
      ),
      "without/pom.xml": modulePom("without", {
        dependencies: needs("t:base:1.5", { exclusions: { exclusion: named("com.google.code.gson:gson") } }),
      }),
      "without/src/test/java/WithoutTest.java": checks(
        "WithoutTest",
        'new base.Base(); assertFalse(has("com.google.gson.Gson"));',
      ),
    });
    await workspace.succeed("init");
    expect(await casesOf(workspace)).toEqual({
      "//base:base_test": ["BaseTest#holds"],
      "//newer:newer_test": ["NewerTest#holds"],
      "//without:without_test": ["WithoutTest#holds"],
    });
    await workspace.succeed("gen", "--check");
  });

  test("follows Surefire with every framework", async () => {
    const alone = (name) => checks(name, 'assertNull(System.setProperty("seen", "yes"));');
    await using workspace = await mavenProject({
      "pom.xml": parentPom(["three", "four", "ng", "none", "agent"]),
      "three/pom.xml": modulePom("three", { dependencies: needs("junit:junit:3.8.2", TEST) }),
      "three/src/test/java/TestOld.java":
        "public class TestOld extends junit.framework.TestCase { public void testIt() {} }\n",
      "four/pom.xml": modulePom("four", {
        dependencies: JUNIT_4,
        build: {
          plugins: surefire({
            reuseForks: "false",
            includes: [{ include: "**/*Spec.java" }, { include: "%regex[.*Check.*]" }],
            excludes: { exclude: "**/Bad*.java" },
            excludedGroups: "java.lang.Runnable",
          }),
        },
      }),
      "four/src/test/java/OneSpec.java": alone("OneSpec"),
      "four/src/test/java/TwoSpec.java": alone("TwoSpec"),
      "four/src/test/java/BadSpec.java": checks("BadSpec", "fail();"),
      "four/src/test/java/OtherTest.java": checks("OtherTest", "fail();"),
      "four/src/test/java/Checks.java": four(
        "Checks",
        "@Test @Ignore public void waits() {} @Test @org.junit.experimental.categories.Category(Thread.class) public void slow() { fail(); }",
      ),
      "ng/pom.xml": modulePom("ng", {
        dependencies: needs("org.testng:testng:7.10.2", TEST),
        build: { plugins: surefire({ groups: "fast" }) },
      }),
      "ng/src/test/java/NgTest.java": `import org.testng.annotations.Test;
public class NgTest { @Test(groups = "fast") public void fast() {} @Test public void other() { assert false; } }\n`,
      "none/pom.xml": modulePom("none", { dependencies: JUNIT_4 }),
      "none/src/test/java/TestHelp.java": "class TestHelp {}\n",
      "agent/pom.xml": modulePom("agent", {
        dependencies: [JUNIT_5, JUNIT_4, needs("org.mockito:mockito-core:5.20.0", TEST)],
        build: {
          plugins: surefire({
            argLine: "-javaagent:${org.mockito:mockito-core:jar} --add-opens java.base/java.lang=agent",
          }),
        },
      }),
      "agent/src/test/java/OldTest.java": checks("OldTest", "fail();"),
      "agent/src/test/java/AgentTest.java": `import org.objenesis.ObjenesisStd;
class AgentTest { @org.junit.jupiter.api.Test void opens() throws Exception {
  new ObjenesisStd();
  String.class.getDeclaredField("value").setAccessible(true);
  assert java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().toString().contains("mockito-core-5.20.0.jar");
} }\n`,
    });
    await workspace.succeed("init");
    expect(await casesOf(workspace)).toEqual({
      "//agent:agent_test": ["AgentTest#opens"],
      "//four:four_test": ["Checks#waits?", "OneSpec#holds", "TwoSpec#holds"],
      "//ng:ng_test": ["NgTest#fast"],
      "//none:none_test": [],
      "//three:three_test": ["TestOld#testIt"],
    });
  });

  test("runs processors and templates, and finds sources, resources and services", async () => {
    const path = (coordinates) => ({ path: named(coordinates) });
    await using workspace = await mavenProject({
      "server/.mvn/maven.config": "-Drevision=7\n-Pextra\n",
      "server/pom.xml": pom(named("t:server:${revision}"), {
        dependencyManagement: { dependencies: needs("org.mapstruct:mapstruct-processor:1.6.3") },
        dependencies: [
          JUNIT_4,
          needs("org.mapstruct:mapstruct:1.6.3"),
          needs("org.projectlombok:lombok:1.18.42", { scope: "provided" }),
        ],
        profiles: { profile: { id: "extra", build: { filters: { filter: "values.properties" } } } },
        build: {
          resources: [
            {
              resource: {
                directory: "conf",
                targetPath: "META-INF",
                filtering: "true",
                excludes: { exclude: "secret*" },
              },
            },
          ],
          plugins: [
            compiler({
              release: "17",
              parameters: "true",
              annotationProcessorPaths: [
                path("org.projectlombok:lombok:1.18.42"),
                path("org.mapstruct:mapstruct-processor"),
                path("org.projectlombok:lombok-mapstruct-binding:0.2.0"),
              ],
            }),
            plugin("org.codehaus.mojo:templating-maven-plugin:3.0.0", goals("filter-sources")),
            plugin("org.codehaus.mojo:build-helper-maven-plugin:3.6.0", goals("add-source"), {
              configuration: { sources: { source: "more" } },
            }),
            plugin("org.apache.maven.plugins:maven-jar-plugin:3.4.2", {
              configuration: { archive: { manifest: { mainClass: "s.Job" } } },
            }),
          ],
        },
      }),
      "lombok.config": "lombok.accessors.chain = true\n",
      "server/values.properties": "colour = red\n",
      "server/conf/about.txt": "@colour@ ${project.version}",
      "server/conf/secret.txt": "",
      "server/src/main/java/module-info.java": "import s.Job;\nmodule s { provides java.lang.Runnable with Job; }\n",
      "server/src/main/java-templates/s/Version.java":
        'package s;\npublic class Version { public static String TEXT = "${project.version}"; }\n',
      "server/more/s/Job.java": `package s;
public class Job implements Runnable { public void run() {} public static void main(String[] words) { System.out.println(Version.TEXT); } }\n`,
      "server/src/main/java/s/Car.java": "package s;\n@lombok.Data public class Car { String make; }\n",
      "server/src/main/java/s/Copier.java":
        "package s;\n@org.mapstruct.Mapper public interface Copier { Car copy(Car car); }\n",
      "server/src/test/java/AllTest.java": four(
        "AllTest",
        `@Test public void holds() throws Exception {
          assertEquals("T", new CopierImpl().copy(new s.Car().setMake("T")).getMake());
          assertEquals("car", s.Copier.class.getMethods()[0].getParameters()[0].getName());
          assertEquals("red 7", new String(all("META-INF/about.txt").get(0).openStream().readAllBytes()));
          assertEquals(0, all("META-INF/secret.txt").size());
          assertTrue(java.util.ServiceLoader.load(Runnable.class).iterator().next() instanceof s.Job);
        }`,
        "import s.CopierImpl;",
      ),
    });
    expect((await workspace.succeed("init")).stderr).not.toContain("warning");
    expect(await casesOf(workspace)).toEqual({ "//server:server_test": ["AllTest#holds"] });
    expect((await workspace.succeed("run", "//server:server_bin")).stdout).toBe("7\n");
  });

  test("compiles Kotlin beside Java, with its plugins", async () => {
    await using workspace = await mavenProject({
      "pom.xml": pom(named("t:mixed:1"), {
        dependencies: [JUNIT_4, needs("org.jetbrains.kotlin:kotlin-stdlib:1.9.22")],
        build: {
          plugins: plugin("org.jetbrains.kotlin:kotlin-maven-plugin:1.9.22", goals("compile", "test-compile"), {
            configuration: {
              jvmTarget: "11",
              compilerPlugins: { plugin: "all-open" },
              pluginOptions: { option: "all-open:annotation=k.Open" },
            },
          }),
        },
      }),
      "src/main/kotlin/k/Greeter.kt":
        "package k\n\nannotation class Open\n\n@Open class Greeter {\n  internal fun greet() = Names.FIRST\n}\n",
      "src/main/java/k/Names.java":
        'package k;\npublic class Names extends Greeter { public static String FIRST = "a"; }\n',
      "src/test/kotlin/GreeterTest.kt":
        'import k.Greeter\nimport org.junit.Test\n\nclass GreeterTest {\n  @Test fun greets() = check(Greeter().greet() == "a")\n}\n',
    });
    expect((await workspace.succeed("init")).stderr).not.toContain("warning");
    expect(await casesOf(workspace)).toEqual({ "//:mixed_test": ["GreeterTest#greets"] });
    await workspace.write("src/main/kotlin/k/Broken.kt", "package k\n\nfun broken( {\n");
    expect((await workspace.rbs("gen")).stderr).toContain("src/main/kotlin/k/Broken.kt:3:");
  });

  test("takes what the usual repositories lack from those that a POM declares", async () => {
    await using central = await FileServer.start();
    await using team = await startRepository({ "far:1": "" });
    const repositories = [
      { repository: { id: "team", url: team.origin } },
      { repository: { id: "here", url: "file://${project.basedir}/jars" } },
    ];
    await using workspace = await mavenProject(
      {
        "ci.xml": xml({
          settings: {
            mirrors: { mirror: { id: "empty", mirrorOf: "central", url: central.origin } },
            servers: { server: { id: "team", ...LOGIN } },
          },
        }),
        "pom.xml": pom(named("t:app:1"), {
          properties: { "exec.mainClass": "App" },
          repositories,
          dependencies: [needs("t:far:1"), needs("t:near:1")],
        }),
        "jars/t/near/1/near-1.pom": pom(named("t:near:1")),
        "jars/t/near/1/near-1.jar": await zipOf({ "near.txt": "" }),
        "src/main/java/App.java": `public class App { public static void main(String[] words) {
  System.out.println(System.getProperty("java.class.path").replaceAll("[^:]*/", ""));
} }\n`,
      },
      { RBS_MAVEN_SETTINGS: "ci.xml" },
    );
    expect((await workspace.succeed("init")).stderr).not.toContain("warning");
    expect(await workspace.read("maven.rbs")).toContain('"here": "%workspace%/jars"');
    expect((await workspace.succeed("run", "//:app_bin")).stdout).toContain("far-1.jar:near-1.jar");
    expect(await workspace.read("rbs.lock")).not.toContain(team.origin);
  });

  test("rbs gen follows the POMs and the imports, and rbs add edits a POM", async () => {
    const own = `<project>
\t<modelVersion>4.0.0</modelVersion> <!-- stays -->
\t<parent><groupId>t</groupId><artifactId>top</artifactId><version>1.5</version></parent>
\t<artifactId>app</artifactId>
</project>
`;
    const twin = "package twin;\npublic class Twin {}\n";
    await using workspace = await mavenProject({
      "pom.xml": parentPom(["app", "one", "two"]),
      "app/pom.xml": own,
      "app/src/main/java/App.java": "import twin.Twin;\nimport one.One;\nclass App {}\n",
      "one/pom.xml": modulePom("one"),
      "one/src/main/java/twin/Twin.java": twin,
      "one/src/main/java/one/One.java": "package one;\npublic class One {}\n",
      "two/pom.xml": modulePom("two"),
      "two/src/main/java/twin/Twin.java": twin,
    });
    expect((await workspace.succeed("init")).stderr).toMatch(/twin\.Twin[^]*App\.java:1:8[^]*rbs:resolve/);
    await workspace.succeed("build", "//app");

    await workspace.succeed({ cwd: "app" }, "add", "com.google.code.gson:gson:2.13.2");
    await workspace.succeed({ cwd: "app" }, "add", "--dev", "junit:junit");
    const edited = await workspace.read("app/pom.xml");
    expect
      .soft(edited)
      .toContain("</artifactId>\n\t<dependencies>\n\t\t<dependency>\n\t\t\t<groupId>com.google.code.gson</groupId>");
    expect.soft(edited).toContain("</modelVersion> <!-- stays -->");
    expect.soft(edited).toMatch(/<version>4\.\d+[\d.]*<\/version>\s*<scope>test<\/scope>/);
    expect.soft(await workspace.read("rbs.lock")).toContain("com.google.code.gson:gson:2.13.2");
    expect
      .soft((await workspace.rbs({ cwd: "app" }, "add", "com.google.code.gson:gson:2.13.2")).stderr)
      .toContain("already exists");
    expect.soft((await workspace.rbs({ cwd: "app" }, "add", "gson")).stderr).toContain("write `GROUP:ARTIFACT`");
    expect
      .soft((await workspace.rbs({ cwd: "app" }, "add", "org.slf4j:slf4j-api:0.0.1")).stderr)
      .toContain("no Maven repository has");
    expect.soft(await workspace.read("app/pom.xml")).toBe(edited);
    await workspace.write("app/src/test/java/AppTest.java", checks("AppTest", "new com.google.gson.Gson();"));
    await workspace.succeed("gen");
    expect.soft(await casesOf(workspace)).toEqual({ "//app:app_test": ["AppTest#holds"] });

    const before = await workspace.read("app/BUILD.rbs");
    await workspace.write("app/pom.xml", edited.replace("app</artifactId>", "app</artifact>"));
    expect.soft((await workspace.rbs("gen")).stderr).toContain("app/pom.xml:4");
    expect.soft(await workspace.read("app/BUILD.rbs")).toBe(before);
  });
});
