/** The pages about Java and Kotlin. */
import { FileServer, zipOf } from "../../e2e/file-server.js";
import { act, check, run, save, shows, write } from "../steps.js";
import type { Walk } from "../walk.js";

const page = "docs/java.md";
const MAIN = "src/main/java/com/example";
const SERVER = `package com.example;
public class Server {
  public static void main(String[] words) { System.out.println(new com.google.gson.Gson().toJson(new int[] {1})); }
}`;
const SERVER_TEST = `package com.example;
class ServerTest { @org.junit.jupiter.api.Test void starts() { new Server(); } }`;

const MAPPER = `package com.example;
import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.element.TypeElement;
@SupportedAnnotationTypes("*")
public class Mapper extends AbstractProcessor {
  boolean isDone;
  public boolean process(Set<? extends TypeElement> types, RoundEnvironment round) {
    if (!isDone) try (var out = processingEnv.getFiler().createSourceFile("Mapped").openWriter()) {
      out.write("class Mapped {}");
    } catch (java.io.IOException error) { throw new RuntimeException(error); }
    isDone = true;
    return false;
  }
}`;

const pom = (artifact: string, version: string, more = ""): string =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>com.example</groupId><artifactId>${artifact}</artifactId><version>${version}</version>${more}</project>`;
const dependency = (group: string, artifact: string, version: string, scope = "compile"): string =>
  `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version><scope>${scope}</scope></dependency>`;

export const JVM_WALKS: Walk[] = [
  {
    page,
    about: "by hand",
    files: {
      [`app/${MAIN}/Server.java`]: SERVER,
      "app/src/test/java/com/example/ServerTest.java": SERVER_TEST,
      "made/Mapper.java": MAPPER,
      "made/model/Item.java": "@lombok.Getter class Item { Mapped mapped; Mapped again() { return getMapped(); } }",
      "libs/db/BUILD.rbs": 'java_library(name = "db", srcs = ["com/example/db/Pool.java"])',
      "libs/db/com/example/db/Pool.java": "package com.example.db;\npublic class Pool {}",
    },
    steps: [
      save(
        "java_toolchain(",
        undefined,
        (text) => `${text}java_repository(name = "lombok", artifact = "org.projectlombok:lombok:1.18.42")`,
      ),
      save("java_binary(name"),
      run("server_deploy.jar", "[1]", "1 passed", "server_deploy.jar"),
      save("java_plugin(", "made/BUILD.rbs"),
      check("rbs build //made:model"),
      write({
        "app/BUILD.rbs": `java_library(name = "model", srcs = ["Server.java"], deps = [":middle"])
java_library(name = "middle", srcs = ["Middle.java"], deps = ["//libs/db"])`,
        "app/Middle.java": "class Middle {}",
        "app/Server.java": "package com.example;\n\nimport com.example.db.Pool;\nclass Server {}",
      }),
      shows("does not declare", "rbs build //app:model", 1),
    ],
  },
  {
    page,
    about: "from Maven",
    files: {
      "pom.xml": pom(
        "app",
        "1",
        `<properties><maven.compiler.release>17</maven.compiler.release></properties><dependencies>${dependency("com.google.code.gson", "gson", "2.13.2")}${dependency("org.junit.jupiter", "junit-jupiter", "5.14.5", "test")}</dependencies>`,
      ),
      [`${MAIN}/Server.java`]: SERVER,
      "src/test/java/com/example/ServerTest.java": SERVER_TEST,
    },
    steps: [check("rm WORKSPACE.rbs"), run("rbs init", "1 passed", "guava", ""), check("cat BUILD.rbs", "guava")],
  },
  {
    page,
    about: "packages and repositories",
    files: {
      "BUILD.rbs": `java_library(name = "web", srcs = ["Web.java"], deps = ["@external://web"], runtime_deps = ["@external://epoll"])
java_library(name = "old", srcs = ["Old.java"], deps = ["@legacy//:old_gson"])`,
      "Web.java": "class Web { org.springframework.web.servlet.DispatcherServlet servlet; }",
      "Old.java": "class Old { com.google.gson.Gson gson; }",
    },
    steps: [
      save("spring-boot-dependencies", "WORKSPACE.rbs"),
      check("rbs build //... && ! grep tomcat-embed-el.*jar rbs.lock"),
      act(async (reader) => {
        const files = "/releases/com/example/billing/4.1/billing-4.1";
        const served = { [`${files}.pom`]: pom("billing", "4.1"), [`${files}.jar`]: await zipOf({ "rates.txt": "" }) };
        reader.standIns.set("https://maven.example.org", reader.keep(await FileServer.start(served)).origin);
        await reader.workspace.remove("WORKSPACE.rbs");
      }),
      save("com.example:billing", "WORKSPACE.rbs"),
      check("rbs build @external://billing", "billing"),
    ],
  },
  {
    page: "docs/kotlin.md",
    files: {
      "greeter/Greeter.kt": 'package com.example\nfun greet() = "hello " + Names.first()\ninternal val secret = 1',
      "greeter/Names.java":
        'package com.example;\npublic class Names { public static String first() { return "world"; } }',
      "greeter/Main.kt": "package com.example\nfun main() = println(greet())",
      "greeter/GreeterTest.kt":
        "package com.example\nimport kotlin.test.*\nclass GreeterTest { @Test fun sees() = assertEquals(1, secret) }",
    },
    steps: [
      save("kotlin_toolchain("),
      save("kotlin_library(name"),
      check("rbs test //greeter:test && rbs run //greeter:tool", /1 passed[^]*hello world/),
    ],
  },
];
