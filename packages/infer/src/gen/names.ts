import { join } from "./paths.js";

/** Gives each target a name that nothing else in its package has. */
export class Names {
  /** Each as the path that a file of that name would have. */
  readonly #taken: Set<string>;

  /** A target would hide a file of its name, so `taken` has the files too. */
  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /** The wish; else with the last word of its rule, as `app_binary`; else with a number. */
  give(folder: string, wish: string, rule: string): string {
    const valid = wish.replace(/[:/\\\p{Cc}]/gu, "_").trim();
    const base = /^(?:\.*|all|all-targets|\*)$/.test(valid) ? `${valid.replace(/[.*]/g, "")}_target` : valid;
    const word = rule.slice(rule.lastIndexOf("_") + 1);
    let name = base;
    for (let attempt = base.endsWith(`_${word}`) ? 2 : 1; this.#taken.has(join(folder, name)); attempt++)
      name = `${base}_${attempt === 1 ? word : attempt}`;
    this.#taken.add(join(folder, name));
    return name;
  }
}
