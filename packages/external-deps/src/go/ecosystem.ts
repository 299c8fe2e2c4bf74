import type { Ecosystem } from "../ecosystem.js";

export const go: Ecosystem = {
  name: "go",
  defaultHub: "go_deps",
  normalizeName: (name) => name,
  async resolve(declaration, context) {
    const { resolveHub } = await import("./hub.js");
    return resolveHub(declaration, context);
  },
};
