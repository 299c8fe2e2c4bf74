import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import {
  casesOf,
  compiler,
  IS_PINNED_PLATFORM,
  JUNIT_5,
  mavenProject,
  modulePom,
  needs,
  parentPom,
  plugin,
  surefire,
} from "./maven-projects.js";

const APP_TEST = `package app;

import static org.junit.jupiter.api.Assertions.*;

import java.io.File;
import java.nio.file.*;
import org.junit.jupiter.api.*;

class AppTest {
  @Test void usesModulesAndProcessors() {
    assertEquals("\\"\\u00e9\\"", App.json());
  }

  @Test void hasFilteredResourcesAsFiles() throws Exception {
    File file = new File(core.Name.class.getResource("/about.txt").toURI());
    assertEquals("1.5 modern \${unknown}", Files.readString(file.toPath()));
  }

  @Test void startsAsUnderSurefire() throws Exception {
    assertEquals("tracked", Files.readString(Path.of("../.settings")));
    assertTrue(new File(System.getProperty("out"), "classes/app/App.class").isFile());
    assertEquals("a b", System.getProperty("line"));
    assertEquals("$5", System.getenv("PRICE"));
  }

  @Test void keepsToTheCompilersSettings() throws Exception {
    assertEquals(55, App.class.getResourceAsStream("App.class").readAllBytes()[7]);
    assertFalse(App.class.getMethod("main", String[].class).getParameters()[0].isNamePresent());
  }

  @Test @Tag("slow") void isInAnExcludedGroup() {
    fail();
  }
}
`;

const FILES = {
  "pom.xml": parentPom(["core", "app"], {
    properties: { "maven.compiler.release": "11" },
    dependencyManagement: { dependencies: needs("com.google.code.gson:gson:2.13.2") },
    profiles: { profile: { id: "modern", activation: { jdk: "[11,)" }, properties: { era: "modern" } } },
    build: {
      pluginManagement: { plugins: compiler({ encoding: "ISO-8859-1" }) },
      plugins: plugin("org.jacoco:jacoco-maven-plugin:0.8.14"),
    },
  }),
  ".settings": "tracked",
  "core/pom.xml": modulePom("core", {
    dependencies: [
      needs("com.google.code.gson:gson"),
      needs("org.projectlombok:lombok:1.18.42", { scope: "provided" }),
    ],
    build: { resources: { resource: { directory: "src/main/resources", filtering: "true" } } },
  }),
  "core/src/main/java/core/Name.java": Buffer.from(
    'package core;\n@lombok.Getter public class Name { String text = "é"; }\n',
    "latin1",
  ),
  "core/src/main/resources/about.txt": "${project.version} ${era} ${unknown}",
  "app/pom.xml": modulePom("app", {
    dependencies: [needs("t:core:${project.version}"), JUNIT_5],
    build: {
      plugins: surefire({
        argLine: '@{argLine} -Dline="a b"',
        excludedGroups: "slow",
        systemPropertyVariables: { out: "${project.build.directory}" },
        environmentVariables: { PRICE: "$5" },
      }),
    },
  }),
  "app/src/main/java/app/App.java": `package app;
import com.google.gson.Gson;
import core.Name;
public class App {
  static String json() { return new Gson().toJson(new Name().getText()); }
  public static void main(String[] arguments) {}
}
`,
  "app/src/test/java/app/AppTest.java": APP_TEST,
  "app/src/test/java/app/AppIT.java":
    "package app;\nclass AppIT { @org.junit.jupiter.api.Test void isNotRun() { assert false; } }\n",
};

describe.runIf(IS_PINNED_PLATFORM)("a Maven project", () => {
  let workspace;
  let said;
  beforeAll(async () => {
    workspace = await mavenProject(FILES);
    const { stdout, stderr } = await workspace.succeed("init");
    said = stdout + stderr;
  });
  afterAll(() => workspace?.[Symbol.asyncDispose]());

  test("is told what was found and left out", () => {
    expect(said).toContain("Maven, with 2 modules");
    expect(said).toContain("JDK 17, compiling for Java 11 as the POM says");
    expect(said).toContain("the Maven plugin jacoco-maven-plugin");
    expect(said).not.toContain("warning");
  });

  test("runs the tests that Surefire would, as it would", async () => {
    expect(await casesOf(workspace)).toEqual({
      "//app:app_test": [
        "AppTest#hasFilteredResourcesAsFiles",
        "AppTest#keepsToTheCompilersSettings",
        "AppTest#startsAsUnderSurefire",
        "AppTest#usesModulesAndProcessors",
      ],
    });
    await workspace.succeed("gen", "--check");
  });

  test("has its faults reported by line, and the rest generated", async () => {
    await workspace.write("app/src/main/java/app/Broken.java", "package app;\n\nclass Broken {\n  int x = ;\n}\n");
    await workspace.write(
      "app/src/main/java/app/Lost.java",
      "package app;\nimport no.such.Thing;\nimport org.junit.jupiter.api.Test;\n",
    );
    expect((await workspace.rbs("gen", "--check")).status).toBe(1);
    const { stderr } = await workspace.rbs("gen");
    expect(stderr).toContain("app/src/main/java/app/Broken.java:4:");
    expect(stderr).toMatch(/no\.such\.Thing.*\n.*Lost\.java:2:8[^]*add the dependency that has it to app\/pom\.xml/);
    expect(stderr).toContain("`org.junit.jupiter:junit-jupiter-api` has it, but with the scope `test`");
    expect(await workspace.read("app/BUILD.rbs")).toContain("src/main/java/app/Lost.java");
  });
});

test("Gradle is named as unsupported", async () => {
  await using workspace = await TestWorkspace.create({ "build.gradle.kts": "", "src/main/java/A.java": "class A {}" });
  await workspace.remove("WORKSPACE.rbs");
  expect((await workspace.rbs("init")).stderr).toContain("build.gradle.kts: a Gradle build");
});
