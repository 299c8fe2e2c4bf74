import { expect, test } from "vitest";
import { repositoryOf } from "../../gen/repository.js";
import { jdkFor, namedJdk } from "./jdk.js";
import { Module } from "./module.js";

const element = (name, content) =>
  typeof content === "string"
    ? { name, text: content, children: [] }
    : { name, text: "", children: Object.entries(content).map(([key, inner]) => element(key, inner)) };

function moduleWith(properties, plugins = []) {
  return new Module({ pom: "%workspace%/pom.xml", properties, plugins, dependencies: [] });
}

function enforcing(version) {
  const configuration = element("configuration", { rules: { requireJavaVersion: { version } } });
  return [{ name: "maven-enforcer-plugin", executions: [{ id: "it", goals: ["enforce"], configuration }] }];
}

test.each([
  [{}, [], 17],
  [{ "maven.compiler.source": "1.8" }, [], 17],
  [{ "maven.compiler.source": "1.6" }, [], 11],
  [{ "maven.compiler.target": "1.5" }, [], 8],
  [{ "maven.compiler.release": "8", "maven.compiler.testRelease": "19" }, [], 21],
  [{ "maven.compiler.release": "22", "maven.compiler.enablePreview": "true" }, [], 22],
  [{}, enforcing("[21,)"), 21],
  [{}, enforcing("[1.8,17)"), 11],
])("the POM %j %# chooses its JDK", (properties, plugins, major) => {
  expect(jdkFor([moduleWith(properties, plugins)]).major).toBe(major);
});

test.each([
  [".java-version", "temurin-21.0.2\n", 21],
  [".java-version", "1.8\n", 8],
  [".sdkmanrc", "# ours\njava=11.0.22-tem\n", 11],
  [".tool-versions", "nodejs 20\njava temurin-25.0.1+8\n", 25],
  ["mise.toml", '[tools]\njava = "21"\n', 21],
])("%s names the JDK as %j", (name, text, major) => {
  const facts = { of: (path) => (path === name ? text : undefined) };
  expect(namedJdk(repositoryOf([name, "pom.xml"], undefined, facts))?.major).toBe(major);
});
