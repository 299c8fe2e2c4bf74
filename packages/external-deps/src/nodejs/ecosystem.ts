import { customEcosystem } from "../custom/ecosystem.js";
import type { Ecosystem } from "../ecosystem.js";

export const nodejs: Ecosystem = {
  name: "nodejs",
  defaultHub: "npm",
  takesResolverHubs: true,
  normalizeName: (name) => name,
  async resolve(declaration, context) {
    if ("packages" in declaration.attributes) return customEcosystem("nodejs").resolve(declaration, context);
    const { resolveHub } = await import("./hub.js");
    return resolveHub(declaration, context);
  },
};
