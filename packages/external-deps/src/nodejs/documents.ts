/** The JSON and YAML files that people and package managers write. */
import { posix } from "node:path";
import { RbsError } from "@rbs/base";
import { checkLimit, decodeText, fieldsOf, linesOf } from "@rbs/base/internal";
import type { UserFile } from "../ecosystem.js";
import type { Fields } from "./fields.js";

const MOST_BYTES = 64_000_000;

/** A path from a folder, where the workspace root is "". */
export function pathFrom(folder: string, path: string): string {
  return posix.join(folder, path.replaceAll("\\", "/")).replace(/^\.\/?$|\/$/, "");
}

export function malformed(
  file: string,
  text: string,
  problem: string,
  offset: number | undefined,
  hint: string,
): RbsError {
  const conflict = text.search(/^(?:<{7}|>{7}) /m);
  const at = conflict === -1 ? offset : conflict;
  const location = at === undefined ? undefined : { file, line: text.slice(0, at).split("\n").length };
  const message = `\`${file}\` ${conflict === -1 ? problem : "has an unresolved merge conflict"}`;
  return new RbsError("INVALID_LOCK", message, { location, hint });
}

/** Blanks out comments and trailing commas, so that all else keeps its place. */
function strictJson(text: string): string {
  const blank = (found: string): string => (found.startsWith('"') ? found : " ".repeat(found.length));
  return text
    .replace(/"(?:[^"\\]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, blank)
    .replace(/"(?:[^"\\]|\\.)*"?|,(?=\s*[\]}])/g, blank);
}

/** Nothing if there is no such file. */
export function readJson({ path, bytes }: UserFile, hint: string, { isLoose = false } = {}): Fields | undefined {
  if (!bytes) return undefined;
  checkLimit(bytes.length, { of: `\`${path}\``, most: MOST_BYTES, unit: "bytes" });
  const text = decodeText(bytes, path);
  try {
    return fieldsOf(JSON.parse(isLoose ? strictJson(text) : text));
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw malformed(path, text, "is not valid JSON", position === undefined ? undefined : Number(position), hint);
  }
}

/** The last document of the file, with every scalar as text. Nothing if there is no such file. */
export async function readYaml({ path, bytes }: UserFile, hint: string): Promise<Fields | undefined> {
  if (!bytes) return undefined;
  const { default: yaml } = await import("yaml");
  const text = lockText(decodeText(bytes, path), path);
  checkLimit(depthOf(text), { of: `\`${path}\``, most: 1000, unit: "levels of brackets" });
  try {
    const documents = yaml.parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false });
    const error = documents.find(({ errors }) => errors.length > 0)?.errors[0];
    if (error) throw malformed(path, text, "is not valid YAML", error.pos[0], hint);
    return fieldsOf(documents.at(-1)?.toJS());
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof ReferenceError)) throw error;
    const problem = error instanceof RangeError ? "is nested too deeply" : "has an alias with no anchor, or too many";
    throw malformed(path, text, problem, undefined, hint);
  }
}

/** The text of a lock that is read by lines, each ended by a line feed. */
export function lockText(text: string, path: string): string {
  checkLimit(text.length, { of: `\`${path}\``, most: MOST_BYTES });
  return linesOf(text, path, { lines: 1_000_000, width: 20_000 }).join("\n");
}

/** The library would build every level before it ran out of stack. */
function depthOf(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const [bracket] of text.matchAll(/[[\]{}]/g))
    deepest = Math.max(deepest, (depth += "[{".includes(bracket) ? 1 : -1));
  return deepest;
}
