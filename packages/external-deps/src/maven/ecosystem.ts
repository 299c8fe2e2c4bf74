import { customEcosystem } from "../custom/ecosystem.js";
import type { Ecosystem } from "../ecosystem.js";
import { labelName } from "./coordinates.js";

/** Maven's packages. Like the others, the ecosystem goes by the name of its toolchain. */
export const maven: Ecosystem = {
  name: "java",
  defaultHub: "maven",
  takesResolverHubs: true,
  normalizeName: labelName,
  async resolve(declaration, context) {
    if (declaration.attributes.parts === undefined) return customEcosystem("java").resolve(declaration, context);
    const { resolveHub } = await import("./hub.js");
    return resolveHub(declaration, context);
  },
  inspect: async (question, context) => (await import("./inspect.js")).inspect(question, context),
};
