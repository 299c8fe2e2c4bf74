import type { Ecosystem } from "../ecosystem.js";
import { labelName } from "./coordinates.js";

/** Maven's packages. Like the others, the ecosystem goes by the name of its toolchain. */
export const maven: Ecosystem = {
  name: "java",
  defaultHub: "maven",
  normalizeName: labelName,
  async resolve(declaration, context) {
    const { resolveHub } = await import("./hub.js");
    return resolveHub(declaration, context);
  },
};
