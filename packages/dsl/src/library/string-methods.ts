import { defineNatives, type NativeBody } from "../runtime/builtin.js";
import { clampIndex } from "../runtime/indexing.js";
import type { Bytes } from "../values/bytes.js";
import { valueError, wrongType } from "../values/errors.js";
import { charge, chargeText, checkLength, checkSize } from "../values/limits.js";
import { brief, repr } from "../values/repr.js";
import { List, Tuple, viewElements } from "../values/sequence.js";
import { unicodePattern } from "../values/unicode.js";
import { StarlarkObject, textOf, type Value } from "../values/value.js";
import { boolArgument, intArgument, isGiven, stringArgument } from "./arguments.js";
import { format } from "./formatting.js";
import { checkSeparator, split, splitFromRight, splitLines, splitWords, strip } from "./splitting.js";

type Entry = readonly [readonly string[], NativeBody<string>];

/** The iterable that `elems` and its relatives return. */
class Elements extends StarlarkObject {
  readonly typeName: string;
  readonly #owner: string | Bytes;
  readonly #method: string;
  readonly #iterate: () => Iterable<Value>;

  constructor(owner: string | Bytes, method: string, iterate: () => Iterable<Value>) {
    super();
    this.typeName = `${typeof owner === "string" ? "string" : "bytes"}.${method}`;
    this.#owner = owner;
    this.#method = method;
    this.#iterate = iterate;
  }

  override repr(): string {
    return `${repr(this.#owner)}.${this.#method}()`;
  }

  override elements(): Iterable<Value> {
    return this.#iterate();
  }

  /** Unknown for code points, which would have to be counted. */
  override length(): number | undefined {
    if (this.#method.startsWith("codepoint")) return undefined;
    return typeof this.#owner === "string" ? this.#owner.length : this.#owner.length();
  }
}

export const BYTES_METHODS = defineNatives<Bytes>({
  elems: [[], (self) => new Elements(self, "elems", () => self.bytes)],
});

const SEARCH = ["sub", "start?", "end?"];

export const STRING_METHODS = defineNatives<string>({
  capitalize: mapping(capitalize),
  codepoint_ords: [[], (text) => new Elements(text, "codepoint_ords", () => codePoints(text))],
  codepoints: [[], (text) => new Elements(text, "codepoints", () => text)],
  count: [SEARCH, (text, part, start, end) => count(within(text, start, end), stringArgument(part, "count", "sub"))],
  elem_ords: [[], (text) => new Elements(text, "elem_ords", () => units(text, (i) => text.charCodeAt(i)))],
  elems: [[], (text) => new Elements(text, "elems", () => units(text, (i) => text[i]!))],
  endswith: affixTest("endswith", "suffix", endsWith),
  find: search("find"),
  format,
  index: search("index"),
  isalnum: mapping((text) => text !== "" && !unicodePattern("[^\\p{L}\\p{Nd}]").test(text)),
  isalpha: mapping((text) => text !== "" && !unicodePattern("\\P{L}").test(text)),
  isdigit: mapping((text) => text !== "" && !unicodePattern("\\P{Nd}").test(text)),
  islower: mapping(
    (text) => unicodePattern("\\p{Lowercase}").test(text) && !unicodePattern("[\\p{Uppercase}\\p{Lt}]").test(text),
  ),
  isspace: mapping((text) => text !== "" && !unicodePattern("\\P{White_Space}").test(text)),
  istitle: mapping(
    (text) =>
      unicodePattern("\\p{Cased}").test(text) &&
      !unicodePattern("(?<!\\p{Cased})\\p{Lowercase}|\\p{Cased}[\\p{Uppercase}\\p{Lt}]").test(text),
  ),
  isupper: mapping(
    (text) => unicodePattern("\\p{Uppercase}").test(text) && !unicodePattern("[\\p{Lowercase}\\p{Lt}]").test(text),
  ),
  join: [["iterable"], join],
  lower: mapping((text) => text.toLowerCase()),
  lstrip: stripping("lstrip", "left"),
  partition: partitioning("partition"),
  removeprefix: [
    ["prefix"],
    (text, value) => {
      const prefix = stringArgument(value, "removeprefix", "prefix");
      return text.startsWith(prefix) ? text.slice(prefix.length) : text;
    },
  ],
  removesuffix: [
    ["suffix"],
    (text, value) => {
      const suffix = stringArgument(value, "removesuffix", "suffix");
      return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
    },
  ],
  replace: [["old", "new", "count?"], replace],
  rfind: search("rfind"),
  rindex: search("rindex"),
  rpartition: partitioning("rpartition"),
  rsplit: splitting("rsplit"),
  rstrip: stripping("rstrip", "right"),
  split: splitting("split"),
  splitlines: [["keepends?"], (text, keep) => new List(splitLines(text, boolArgument(keep, "splitlines", "keepends")))],
  startswith: affixTest("startswith", "prefix", (text, prefix) => text.startsWith(prefix)),
  strip: stripping("strip", "both"),
  title: mapping(title),
  upper: mapping((text) => text.toUpperCase()),
});

/** A method without arguments that reads the whole string. */
function mapping(map: (text: string) => Value): Entry {
  return [
    [],
    (text) => {
      chargeText(text.length);
      return map(text);
    },
  ];
}

function* units(text: string, at: (index: number) => Value): Iterable<Value> {
  for (let i = 0; i < text.length; i++) yield at(i);
}

function* codePoints(text: string): Iterable<Value> {
  for (const character of text) yield character.codePointAt(0)!;
}

/** Unicode's Latin digraphs, whose title case is neither their upper nor their lower case. */
const DIGRAPHS = "ǄǅǆǇǈǉǊǋǌǱǲǳ";

function capitalize(text: string): string {
  const [first = ""] = text;
  const digraph = first === "" ? -1 : DIGRAPHS.indexOf(first);
  const head = digraph < 0 ? first.toUpperCase() : DIGRAPHS[digraph - (digraph % 3) + 1]!;
  const [initial = ""] = head;
  return initial + (head.slice(initial.length) + text.slice(first.length)).toLowerCase();
}

function title(text: string): string {
  let result = "";
  let from = 0;
  for (const { 0: word, index } of text.matchAll(unicodePattern("\\p{Cased}+", "g"))) {
    charge(4);
    result += text.slice(from, index) + capitalize(word);
    from = index + word.length;
  }
  return result + text.slice(from);
}

function within(text: string, start: Value | undefined, end: Value | undefined): string {
  if (start === undefined && end === undefined) return text;
  return text.slice(clampIndex(start, text.length, 0), clampIndex(end, text.length, text.length));
}

/** For short suffixes, a loop that V8 inlines beats the call to its own `endsWith`. */
function endsWith(text: string, suffix: string): boolean {
  const start = text.length - suffix.length;
  if (start < 0 || suffix.length > 16) return text.endsWith(suffix);
  for (let i = suffix.length - 1; i >= 0; i--) if (text.charCodeAt(start + i) !== suffix.charCodeAt(i)) return false;
  return true;
}

function affixTest(name: string, parameter: string, test: (text: string, affix: string) => boolean): Entry {
  return [
    [parameter, "start?", "end?"],
    (whole, affixes, start, end) => {
      const text = within(whole, start, end);
      if (typeof affixes === "string") return test(text, affixes);
      return (affixes instanceof Tuple ? affixes.items : [affixes]).some((value) => {
        const affix = textOf(value);
        if (affix !== undefined) return test(text, affix);
        throw wrongType(`the argument \`${parameter}\` of \`${name}\``, "a string or a tuple of strings", value);
      });
    },
  ];
}

function search(name: "find" | "rfind" | "index" | "rindex"): Entry {
  const fromRight = name.startsWith("r");
  const required = name.endsWith("index");
  return [
    SEARCH,
    (whole, value, start, end) => {
      const part = stringArgument(value, name, "sub");
      const text = within(whole, start, end);
      const index = fromRight ? text.lastIndexOf(part) : text.indexOf(part);
      charge((index < 0 ? text.length : fromRight ? text.length - index : index) >> 8);
      if (index >= 0) return index + clampIndex(start, whole.length, 0);
      if (required) throw valueError(`substring ${brief(part)} not found`);
      return -1;
    },
  ];
}

function count(text: string, part: string): number {
  chargeText(text.length);
  let found = 0;
  if (part === "") {
    for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) found++;
    return found + 1;
  }
  for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + part.length)) found++;
  return found;
}

function join(separator: string, iterable: Value): string {
  const items = viewElements(iterable);
  // A few parts are quicker to concatenate. Many are quicker to join, and that gives one flat string.
  const parts: string[] | undefined = items.length > 8 ? [] : undefined;
  let result = "";
  let length = 0;
  for (let i = 0; i < items.length; i++) {
    const text = textOf(items[i]!);
    if (text === undefined) throw wrongType(`element ${i} given to \`join\``, "a string", items[i]!);
    if (parts !== undefined) parts.push(text);
    else result = i === 0 ? text : result + separator + text;
    length += text.length + (i > 0 ? separator.length : 0);
  }
  charge(items.length >> 2);
  chargeText(length);
  return parts?.join(separator) ?? result;
}

function mostTimes(value: Value | undefined, callee: string, parameter: string): number {
  const most = isGiven(value) ? intArgument(value!, callee, parameter) : -1;
  return most < 0 ? Infinity : most;
}

function replace(text: string, oldValue: Value, newValue: Value, limit?: Value): string {
  const old = stringArgument(oldValue, "replace", "old");
  const replacement = stringArgument(newValue, "replace", "new");
  const most = mostTimes(limit, "replace", "count");
  let result = "";
  let from = 0;
  for (let done = 0, at = text.indexOf(old); at !== -1 && done < most; done++) {
    result += text.slice(from, at) + replacement;
    from = at + old.length;
    charge(1);
    // An empty `old` matches before each code point, and at the end.
    if (old !== "") at = text.indexOf(old, from);
    else at = at === text.length ? -1 : at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
  }
  charge(text.length >> 8);
  checkLength(result.length + text.length - from);
  return result + text.slice(from);
}

function partitioning(name: "partition" | "rpartition"): Entry {
  return [
    ["sep"],
    (text, value) => {
      const separator = checkSeparator(stringArgument(value, name, "sep"));
      const at = name === "partition" ? text.indexOf(separator) : text.lastIndexOf(separator);
      charge((at < 0 ? text.length : name === "partition" ? at : text.length - at) >> 8);
      if (at === -1) return new Tuple(name === "partition" ? [text, "", ""] : ["", "", text]);
      return new Tuple([text.slice(0, at), separator, text.slice(at + separator.length)]);
    },
  ];
}

function splitting(name: "split" | "rsplit"): Entry {
  return [
    ["sep?", "maxsplit?"],
    (text, value, limit) => {
      const most = mostTimes(limit, name, "maxsplit");
      if (!isGiven(value)) return new List(splitWords(text, most, name === "split" ? 1 : -1));
      const separator = checkSeparator(stringArgument(value, name, "sep"));
      const parts = name === "split" ? split(text, separator, most) : splitFromRight(text, separator, most);
      checkSize(parts.length);
      if (parts.length <= most) charge(text.length >> 8);
      return new List(parts);
    },
  ];
}

function stripping(name: string, ends: "left" | "right" | "both"): Entry {
  return [
    ["cutset?"],
    (text, cutset) => strip(text, isGiven(cutset) ? stringArgument(cutset, name, "cutset") : undefined, ends),
  ];
}
