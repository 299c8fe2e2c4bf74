import type { Addable } from "./adder.js";

export const ADDABLE: readonly Addable[] = [
  {
    name: "python",
    isManifest: (name) =>
      /^(?:pyproject\.toml|setup\.(?:py|cfg)|requirements(?:_lock)?\.(?:in|txt)|Pipfile)$/.test(name),
    load: async () => (await import("../ecosystems/python/add.js")).add,
  },
  {
    name: "maven",
    isManifest: (name) => name === "pom.xml",
    load: async () => (await import("../ecosystems/maven/add.js")).add,
  },
  {
    name: "nodejs",
    isManifest: (name) => name === "package.json",
    load: async () => (await import("../ecosystems/nodejs/add.js")).add,
  },
  {
    name: "go",
    isManifest: (name) => name === "go.mod",
    load: async () => (await import("../ecosystems/go/add.js")).add,
  },
];
