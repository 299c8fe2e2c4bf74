import { posix } from "node:path";
import type { Value } from "@rbs/dsl";
import { AnalysedTarget } from "../analysis/analysed-target.js";
import { wordOf } from "../analysis/args.js";
import { openQuote } from "../analysis/expand.js";
import type { RuleContext } from "../analysis/rule-context.js";
import { File } from "../values/file.js";
import { toolsAtPaths } from "./named-tools.js";
import { onlyFileOf, placementsNear, SOURCES_FOLDER } from "./paths.js";

/** The start of a path that `ctx` may have given: a word, or what follows `=`, `:` or a flag such as `-I`. */
const GIVEN_PATH = /(?<=^|[^\w./-]|(?:^|\s)-\w)\.rbs(?=\/(?:bin|external-deps|sources|toolchains)\b)/g;

/**
 * The paths that `ctx` gives start from the workspace root, where a launcher is seldom run. This makes them start from
 * `$SCRIPT_DIR`, and sees to it that what they lead to comes with the program.
 */
export class LauncherPaths {
  private readonly context: RuleContext;
  private readonly folder: string;

  /** `folder` holds the launcher. */
  constructor(context: RuleContext, folder: string) {
    this.context = context;
    this.folder = folder;
  }

  /** A word of the command, not yet relocated. */
  word(value: Value, what: string): string {
    const { plan, key, mentioned } = this.context;
    const file = value instanceof AnalysedTarget ? (value.runnable ?? onlyFileOf(value, what)) : value;
    if (!(file instanceof File)) return wordOf(file, what);
    if (!file.path.startsWith(".rbs/")) return plan.write(file, `${plan.directory}/runfiles/${file.runfilesPath}`).at;
    if (file.origin !== key) mentioned.push(...(file.program?.files ?? [file]));
    return file.path;
  }

  inText(text: string): string {
    return this.relocate(text, () => "$SCRIPT_DIR");
  }

  inCode(code: string): string {
    return this.relocate(code, (before) => {
      const quote = openQuote(before) ?? "";
      return quote === '"' ? "$SCRIPT_DIR" : quote === "'" ? `'"$SCRIPT_DIR"'` : '"$SCRIPT_DIR"';
    });
  }

  private relocate(text: string, variable: (before: string) => string): string {
    const { context } = this;
    const { plan, sourceFolders, mentioned } = context;
    for (const { tool, at } of toolsAtPaths(context, [text])) mentioned.push(tool.home.movedTo(at));
    let result = "";
    let position = 0;
    for (const { index } of text.matchAll(GIVEN_PATH)) {
      const leadsInto = (folder: string): boolean =>
        text.startsWith(folder, index) && !/[\w.+-]/.test(text[index + folder.length] ?? "");
      const unreal = [SOURCES_FOLDER, ...sourceFolders].find(leadsInto);
      const start = unreal ?? (leadsInto(plan.directory) ? plan.directory : ".rbs");
      const way = posix.relative(this.folder, unreal ? this.carry(unreal) : start);
      result += `${text.slice(position, index)}${variable(text.slice(0, index))}${way && `/${way}`}`;
      position = index + start.length;
    }
    return result + text.slice(position);
  }

  /** Copies among the runfiles a folder of sources that is not on disk, and gives the copy's path. */
  private carry(folder: string): string {
    const { plan } = this.context;
    const copyOf = (path: string): string => `${plan.directory}/runfiles/_sources${path.slice(".rbs".length)}`;
    for (const { file, at } of placementsNear(this.context, folder)) plan.write(file, copyOf(at));
    return copyOf(folder);
  }
}
