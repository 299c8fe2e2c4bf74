import type { Ecosystem } from "../ecosystem.js";
import { labelName } from "./label-name.js";

export const python: Ecosystem = {
  name: "python",
  defaultHub: "pip",
  mayHaveMembers: ({ parts = [] }) =>
    !parts.some(({ attributes: { role } }) => role === "install" || role === "repository"),
  normalizeName: labelName,
  async resolve(declaration, context) {
    const { resolveHub } = await import("./hub.js");
    return resolveHub(declaration, context);
  },
  async inspect(question, context) {
    const { compileLock } = await import("./compile-lock.js");
    return compileLock(question, context);
  },
};
