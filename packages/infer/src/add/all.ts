import type { Addable } from "./adder.js";

export const ADDABLE: readonly Addable[] = [];
