import { RbsError } from "@rbs/base";
import type { ToolKind } from "./tool-types.js";
import { GO } from "./vendor/go.js";
import { NODEJS } from "./vendor/nodejs.js";
import { npmPackage } from "./vendor/npm-package.js";
import { TEMURIN } from "./vendor/temurin.js";

function jdkVersion(written: string): string {
  const version = written.replace(/^jdk-?(?=\d)/, "").replace(/^1\.8(?:\.0)?$/, "8");
  const [, release] = /^([\d.]+)\+\d+$/.exec(version) ?? [];
  if (release === undefined) return version.replace(/^(?:1\.8\.0_|8u)(?=\d+$)/, "8.0.");
  throw new RbsError("BAD_VERSION", `\`${written}\` names one maker's build of a JDK`, {
    hint: `write \`${release}\`; \`rbs.lock\` pins the build`,
  });
}

/** The toolchains whose meaning does not depend on the request. */
export const LANGUAGES: readonly ToolKind[] = [
  {
    key: "java",
    title: "JDK",
    condaPackage: "openjdk",
    vendor: TEMURIN,
    defaultVersion: "17.0.11",
    respell: jdkVersion,
    directory: (version) => `java/jdk-${version}`,
  },
  {
    key: "kotlin",
    title: "Kotlin",
    condaPackage: undefined,
    vendor: npmPackage("kotlin-compiler"),
    isPortable: true,
    defaultVersion: "1.9.22",
    directory: (version) => `kotlin/kotlin-${version}`,
  },
  {
    key: "nodejs",
    title: "Node.js",
    condaPackage: "nodejs",
    vendor: NODEJS,
    defaultVersion: "20.12.2",
    directory: (version) => `nodejs/node-v${version}`,
  },
  {
    key: "typescript",
    title: "TypeScript",
    condaPackage: undefined,
    vendor: npmPackage("typescript"),
    isPortable: true,
    defaultVersion: "5.9.3",
    directory: (version) => `nodejs/typescript-${version}`,
  },
  {
    key: "maven",
    title: "Maven",
    condaPackage: "maven",
    // It runs on the workspace's JDK.
    isAlone: true,
    defaultVersion: "3.9.9",
    directory: (version) => `java/maven-${version}`,
  },
  {
    key: "go",
    title: "Go",
    // Plain `go` would bring a C compiler with it.
    condaPackage: "go-nocgo",
    vendor: GO,
    defaultVersion: "1.21.5",
    respell: (version) => version.replace(/^go(?=\d)/, ""),
    directory: (version) => `go/go-${version}`,
  },
];
