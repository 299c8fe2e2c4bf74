import type { Ecosystem } from "../gen/ecosystem.js";

/** Where two want one name for a target, the earlier has it. */
export const ECOSYSTEMS: readonly Ecosystem[] = [
  {
    name: "python",
    notices: (path) => path.endsWith(".py"),
    load: async () => (await import("./python/survey.js")).survey,
  },
  {
    name: "maven",
    notices: (path) => /(?:^|\/)(?:pom\.xml|(?:build|settings)\.gradle(?:\.kts)?)$/.test(path),
    load: async () => (await import("./maven/survey.js")).survey,
  },
  {
    name: "go",
    notices: (path) => path.endsWith(".go"),
    load: async () => (await import("./go/survey.js")).survey,
  },
  {
    name: "nodejs",
    notices: (path) => path === "package.json" || path.endsWith("/package.json"),
    load: async () => (await import("./nodejs/survey.js")).survey,
  },
];
