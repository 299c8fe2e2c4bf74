import { valueError } from "../values/errors.js";
import { charge, chargeText, checkSize } from "../values/limits.js";
import { unicodePattern } from "../values/unicode.js";

function isSpace(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code < 128 ? code === 32 || (code >= 9 && code <= 13) : unicodePattern("\\p{White_Space}").test(text[index]!);
}

export function checkSeparator(separator: string): string {
  if (separator === "") throw valueError("the separator is empty");
  return separator;
}

function addPart(parts: string[], part: string): void {
  charge(1 + (part.length >> 8));
  checkSize(parts.push(part));
}

/** Splits at most `most` times, from the left. */
export function split(text: string, separator: string, most: number): string[] {
  const parts: string[] = [];
  let from = 0;
  while (parts.length < most) {
    const at = text.indexOf(separator, from);
    if (at === -1) break;
    addPart(parts, text.slice(from, at));
    from = at + separator.length;
  }
  parts.push(text.slice(from));
  return parts;
}

export function splitFromRight(text: string, separator: string, most: number): string[] {
  const parts: string[] = [];
  let to = text.length;
  while (parts.length < most && to >= separator.length) {
    const at = text.lastIndexOf(separator, to - separator.length);
    if (at === -1) break;
    addPart(parts, text.slice(at + separator.length, to));
    to = at;
  }
  parts.push(text.slice(0, to));
  return parts.reverse();
}

/** Splits at runs of white space, going right (1) or left (-1). */
export function splitWords(text: string, most: number, direction: 1 | -1): string[] {
  chargeText(text.length);
  const parts: string[] = [];
  const stop = direction > 0 ? text.length : -1;
  for (let at = direction > 0 ? 0 : text.length - 1; ; ) {
    while (at !== stop && isSpace(text, at)) at += direction;
    if (at === stop) return direction > 0 ? parts : parts.reverse();
    const first = at;
    if (parts.length >= most) at = stop;
    while (at !== stop && !isSpace(text, at)) at += direction;
    addPart(parts, direction > 0 ? text.slice(first, at) : text.slice(at + 1, first + 1));
  }
}

export function splitLines(text: string, keepEnds: boolean): string[] {
  const lines: string[] = [];
  let from = 0;
  for (const { 0: ending, index } of text.matchAll(/\r\n?|\n/g)) {
    addPart(lines, text.slice(from, keepEnds ? index + ending.length : index));
    from = index + ending.length;
  }
  if (from < text.length) addPart(lines, text.slice(from));
  return lines;
}

/** Removes white space, or else the code points of `cutset`, from the chosen ends. */
export function strip(text: string, cutset: string | undefined, ends: "left" | "right" | "both"): string {
  const points = cutset === undefined ? undefined : new Set(cutset);
  const removes = (index: number, width: number): boolean =>
    points === undefined ? isSpace(text, index) : points.has(text.slice(index, index + width));
  let start = 0;
  let end = text.length;
  while (ends !== "right" && start < end) {
    const width = text.codePointAt(start)! > 0xffff ? 2 : 1;
    if (!removes(start, width)) break;
    start += width;
  }
  while (ends !== "left" && start < end) {
    const width = end - start > 1 && text.codePointAt(end - 2)! > 0xffff ? 2 : 1;
    if (!removes(end - width, width)) break;
    end -= width;
  }
  charge((text.length - (end - start) + (cutset?.length ?? 0)) >> 2);
  return text.slice(start, end);
}
