import { RbsError } from "@rbs/base";
import { addLabel, applyEdits, type TextEdit } from "@rbs/infer";
import type { Draft, DraftReport, Drafts, Listener } from "@rbs/workspace";
import { cursorAt } from "../starlark/cursor.js";
import { linesOf } from "../starlark/text.js";

export interface Fix {
  readonly edits: readonly TextEdit[];
  /** The keyword that is edited. A macro's may be another than `deps`. */
  readonly attribute: string;
  /** The other targets that the same call makes, and that gain the label too. */
  readonly alsoChanged: readonly string[];
  /** What the BUILD file would then be told: that the label is not visible, say. */
  readonly objection: string | undefined;
}

interface Addition {
  readonly name: string;
  readonly label: string;
}

/**
 * The edit of a BUILD file that makes a target depend on a label. Each way is tried by loading the edited text, since
 * only that tells what a macro does with its arguments. Undefined if no way works, or the file has the label already.
 */
export async function fixFor(
  drafts: Drafts,
  build: Draft,
  { name, label }: Addition,
  listener: Listener,
): Promise<Fix | undefined> {
  const before = await drafts.check(build, listener);
  const site = before.targets.find((target) => target.name === name)?.site;
  if (!site) return undefined;
  const fixes: Fix[] = [];
  for (const attribute of await keywordsFor(drafts, build, site, listener)) {
    const edits = editsFor(build, { file: build.file, target: { name, site }, label, attribute });
    if (edits.length === 0) continue;
    const after = await drafts.check({ ...build, text: applyEdits(build.text, edits) }, listener);
    const changed = gainers(before, after);
    if (!changed.includes(name)) continue;
    const objection = after.errors.find(({ message }) =>
      before.errors.every((old) => old.message !== message),
    )?.message;
    fixes.push({ edits, attribute, alsoChanged: changed.filter((other) => other !== name), objection });
  }
  return fixes.sort((a, b) => a.alsoChanged.length - b.alsoChanged.length)[0];
}

function editsFor({ text }: Draft, addition: Parameters<typeof addLabel>[1]): TextEdit[] {
  try {
    return addLabel(text, addition);
  } catch (error) {
    if (error instanceof RbsError) return [];
    throw error;
  }
}

/** `deps`, and any parameter of a macro that is named like it. */
async function keywordsFor(
  drafts: Drafts,
  build: Draft,
  { line, column }: { line: number; column: number },
  listener: Listener,
): Promise<string[]> {
  const start = linesOf(build.text).offsetAt({ line: line - 1, character: column - 1 });
  const [call] = cursorAt(build.text, build.text.indexOf("(", start) + 1).calls;
  const callee = (await drafts.symbols(build, {}, listener)).find(
    (symbol) => symbol.name === call?.callee,
  )?.description;
  const others =
    callee?.kind === "rule" ? [] : [...(callee?.parameters.map((one) => one.name) ?? []), ...(call?.keywords ?? [])];
  return [...new Set(["deps", ...others.filter((keyword) => /dep(?:endencie)?s|libs|libraries/.test(keyword))])];
}

function gainers(before: DraftReport, after: DraftReport): string[] {
  const counts = new Map(before.targets.map(({ name, deps }) => [name, deps.length]));
  return after.targets.filter(({ name, deps }) => deps.length > (counts.get(name) ?? Infinity)).map(({ name }) => name);
}
