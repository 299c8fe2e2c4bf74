import { type Diagnostic, didYouMean } from "@rbs/base";
import type { SyntaxFile } from "@rbs/dsl";
import { fullLabel } from "../build-file/labels.js";
import { resolvePath } from "./paths.js";

/** Comments in a BUILD file that steer the generator, for its folder and all below. */
export interface Directives {
  /** The full label that provides a module and those within it, or "" if it needs none. */
  readonly modules: readonly (readonly [module: string, label: string])[];
  /** From the workspace root. */
  readonly excluded: readonly string[];
  readonly problems: readonly Diagnostic[];
}

const USAGES: ReadonlyMap<string, string> = new Map([
  ["resolve", "MODULE LABEL"],
  ["ignore", "MODULE"],
  ["exclude", "PATH"],
]);

export function readDirectives({ comments, source }: SyntaxFile, folder: string): Directives {
  const modules: [string, string][] = [];
  const excluded: string[] = [];
  const problems: Diagnostic[] = [];
  for (const comment of comments) {
    const [, verb, rest = ""] = /^#\s*rbs:(\S*)\s*(.*?)\s*$/.exec(comment.text) ?? [];
    if (verb === undefined || verb === "generated") continue;
    const [, module, label] = /^(.+?)\s+((?:\/\/|@[\w.+~-]*(?:\/\/|$)|:).*)$/.exec(rest) ?? [];
    if (verb === "resolve" && module && label) modules.push([module, fullLabel(label, folder)]);
    else if (verb === "ignore" && rest) modules.push([rest, ""]);
    else if (verb === "exclude" && rest && !/^\/|(?:^|\/)\.\.(?:\/|$)|\*/.test(rest))
      excluded.push(resolvePath(folder, rest));
    else {
      const forms = [...USAGES].filter(([one]) => one === verb || !USAGES.has(verb));
      const usage = `write ${forms.map(([one, words]) => `\`# rbs:${one} ${words}\``).join(" or ")}`;
      problems.push({
        code: "BAD_DIRECTIVE",
        message: USAGES.has(verb) ? `this \`rbs:${verb}\` is malformed` : `\`rbs:${verb}\` is no directive`,
        location: source.locate(comment),
        hint: USAGES.has(verb)
          ? usage + (verb === "exclude" ? ", with a file or folder at or below this one, and no wildcard" : "")
          : (didYouMean(verb, [...USAGES.keys()]) ?? usage),
      });
    }
  }
  return { modules: modules.sort(([a], [b]) => b.length - a.length), excluded, problems };
}

/** Whether a directive for `module` covers an import: the same, or one within it. */
export function covers(module: string, imported: string): boolean {
  return imported.startsWith(module) && (imported.length === module.length || "./".includes(imported[module.length]!));
}
