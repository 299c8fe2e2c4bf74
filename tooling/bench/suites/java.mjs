import { mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Java";

/** A smaller number in `--sizes` takes its place. */
const LIBRARIES = 100;
const CLASSES = 5;
const METHODS = 10;
const JDK = "17.0.11";
const MARKS = { cold: 1.5, edit: 0.25, noOp: 0.05 };
const PLUGINS = { resources: "3.3.1", compiler: "3.13.0", surefire: "3.5.2", jar: "3.4.2" };

/** Cases: `cold`, `edit` and `no-op`. */
export function measure(options) {
  const { runs, slowRuns, wants } = options;
  const count = Math.min(LIBRARIES, ...options.sizes);
  const rbs = rbsTool(options, generate(join(options.scratch, "java-rbs"), count));
  // Fetches what it needs, with the certificates that timed commands go without.
  const env = { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") };
  execute([process.execPath, options.cli, "build", "--no-daemon", "//lib0"], { cwd: rbs.root, env });
  const jdk = realpathSync(join(rbs.root, `.rbs/toolchains/java/jdk-${JDK}/lib/jvm`));
  const maven = mavenTool(options, jdk, count);
  const tools = [rbs, maven];
  const build = (tool, actions) => {
    const timing = tool.build();
    if (tool === rbs) expectEqual("the number of actions of RBS", timing.actions, actions);
    return timing;
  };
  const rows = [];
  try {
    const cold = alternate(tools, wants("cold") ? slowRuns : 1, (tool) => {
      tool.reset();
      // One more compiles the builder.
      return build(tool, count + 1);
    });
    if (wants("cold")) rows.push(ratioRow(`cold, ${count} libraries`, cold, maven.name, MARKS.cold));
    // Maven takes as long for these as for a cold build.
    const fewer = Math.min(runs, slowRuns + 2);
    if (wants("edit")) {
      const edit = alternate(tools, fewer, (tool, round) => {
        write(tool.root, sourcePath(0, "Part0"), partText(0, 0, round + 2));
        return build(tool, 1);
      });
      rows.push(ratioRow("edit inside a method at the root", edit, maven.name, MARKS.edit));
    }
    if (wants("no-op")) {
      const noOp = alternate(tools, fewer, (tool) => build(tool, 0));
      rows.push(ratioRow("no-op", noOp, maven.name, MARKS.noOp));
    }
    const result = (jarOf) => {
      const jars = [...Array(count).keys()].map((library) => jarOf(`lib${library}`));
      return execute([join(jdk, "bin/java"), "-cp", jars.join(":"), `lib${count - 1}.Entry`]).stdout;
    };
    const bin = join(
      rbs.outputFolder(),
      readdirSync(rbs.outputFolder()).find((name) => !name.startsWith(".")),
    );
    const expected = result((name) => join(maven.root, name, `target/${name}-1.jar`));
    const actual = result((name) => join(bin, name, name, `lib${name}.jar`));
    expectEqual("the program's output", actual, expected);
    return rows;
  } finally {
    rbs.stop();
  }
}

/** The `mvn` on PATH, on the same JDK as RBS. It fetches its plugins once, on the JDK that it is set up with. */
function mavenTool({ scratch, jobs }, jdk, count) {
  const root = generate(join(scratch, "java-maven"), count);
  const command = ["mvn", "--batch-mode", "--quiet", `-Dmaven.repo.local=${join(scratch, "maven-repository")}`];
  execute([...command, "--projects", "lib0", "package"], { cwd: root });
  return {
    name: "Maven",
    root,
    build: () => time([...command, "--offline", `-T${jobs}`, "package"], { cwd: root, env: { JAVA_HOME: jdk } }),
    reset: () => generate(root, count),
  };
}

function write(root, path, text) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

const sourcePath = (library, name) => `lib${library}/src/main/java/lib${library}/${name}.java`;

/** Every library depends, in a few steps, on `lib0`. */
function dependenciesOf(library) {
  const earlier = [Math.floor((library - 1) / 2), Math.floor(library / 3), Math.max(0, library - 7)];
  return library === 0 ? [] : [...new Set(earlier)].map((one) => `lib${one}`);
}

/** A folder that both tools can build. */
function generate(root, count) {
  rmSync(root, { recursive: true, force: true });
  const all = [...Array(count).keys()];
  const parts = [...Array(CLASSES).keys()];
  const toolchain = `load("@rbs//java/toolchain.rbs", "java_toolchain")\njava_toolchain(version = "${JDK}")\n`;
  write(root, "WORKSPACE.rbs", toolchain);
  write(root, "pom.xml", parentPom(all));
  for (const library of all) {
    const needs = dependenciesOf(library);
    const labels = JSON.stringify(needs.map((name) => `//${name}`));
    const target = `java_library(name = "lib${library}", srcs = glob(["src/**/*.java"]), deps = ${labels})`;
    write(root, `lib${library}/BUILD.rbs`, `load("@rbs//java/rules.rbs", "java_library")\n${target}\n`);
    write(root, `lib${library}/pom.xml`, modulePom(library, needs));
    write(root, sourcePath(library, "Entry"), entryText(library, parts, needs));
    for (const part of parts) write(root, sourcePath(library, `Part${part}`), partText(library, part, 1));
  }
  return root;
}

const named = (name) => `<groupId>bench</groupId><artifactId>${name}</artifactId><version>1</version>`;
const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>\n${body}\n</project>\n`;

function parentPom(libraries) {
  const plugins = Object.entries(PLUGINS).map(
    ([name, version]) => `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version></plugin>`,
  );
  return pom(`${named("parent")}<packaging>pom</packaging>
<properties>
  <maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target>
  <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding><skipTests>true</skipTests>
</properties>
<modules>${libraries.map((library) => `<module>lib${library}</module>`).join("")}</modules>
<build><pluginManagement><plugins>${plugins.join("")}</plugins></pluginManagement></build>`);
}

function modulePom(library, needs) {
  const dependencies = needs.map((name) => `<dependency>${named(name)}</dependency>`).join("");
  return pom(`<parent>${named("parent")}</parent><artifactId>lib${library}</artifactId>
<dependencies>${dependencies}</dependencies>`);
}

function entryText(library, parts, needs) {
  const own = parts.map((part) => `Part${part}.sum0(List.of(new Part${part}.Item(seed, List.of("a"))))`);
  const terms = [...own, ...needs.slice(0, 1).map((name) => `${name}.Entry.run(seed)`)];
  return `package lib${library};

import java.util.List;

public final class Entry {
${needs.map((name, index) => `  public ${name}.Part0.Item below${index};\n`).join("")}
  public static int run(int seed) {
    return ${terms.join(" + ")};
  }

  public static void main(String[] arguments) {
    System.out.println(run(1));
  }
}
`;
}

function partText(library, part, factor) {
  const methods = Array.from(
    { length: METHODS },
    (_, index) => `  public static int sum${index}(List<Item> items) {
    Map<String, Integer> byTag = new HashMap<>();
    for (Item item : items) {
      if (item.id() < ${index}) continue;
      for (String tag : item.tags()) byTag.put(tag, byTag.getOrDefault(tag, ${library}) + item.id() * ${index === 0 ? factor : index});
    }
    return byTag.values().stream().reduce(0, (total, value) -> total + value);
  }
`,
  );
  return `package lib${library};

import java.util.HashMap;
import java.util.List;
import java.util.Map;

public final class Part${part} {
  public record Item(int id, List<String> tags) {}

${methods.join("\n")}}
`;
}
