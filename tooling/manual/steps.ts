/** What a walk through a page is made of. A step names a block by some words that no other block of the page has. */
import { expect } from "vitest";
import type { Files } from "../e2e/rig.js";
import { expectShown, expectShownJson } from "./output.js";
import { filesIn, linesIn } from "./pages.js";
import type { Reader } from "./reader.js";

export interface Step {
  readonly block?: string;
  take(reader: Reader): Promise<unknown>;
}

/** What a command must print. */
export type Outcome =
  | string
  | RegExp
  | { readonly prints: string | RegExp; readonly status: number }
  /** All of its results, without the progress and notices that a slow or limited machine adds on stderr. */
  | { readonly stdout: string }
  /** It stays, and is then interrupted, or kept if it ends in `&`. */
  | { readonly until: string | RegExp };

/** For a command that prints nothing. */
export const SILENT = /^$/;

/** Adds a block to the files that its comments name, or else to `path`. `wrap` makes a whole of a fragment. */
export function save(block: string, path?: string, wrap = (text: string) => text): Step {
  return withBlock(block, async ({ workspace }, text) => {
    for (const [named, content] of filesIn(text)) {
      const file = named || path;
      if (!file) throw new Error(`the block with \`${block}\` names no file`);
      await workspace.write(file, (workspace.exists(file) ? await workspace.read(file) : "") + wrap(content));
    }
  });
}

/** Enters the commands of a block in turn. Each needs an outcome, and may be followed by steps of the walk's own. */
export function run(block: string, ...sequence: (Outcome | Step)[]): Step {
  const isStep = (item: Outcome | Step): item is Step => typeof item === "object" && "take" in item;
  return withBlock(block, async (reader, text) => {
    const count = linesIn(text).length;
    expect(sequence.filter((item) => !isStep(item))).toHaveLength(count);
    let index = 0;
    for (const item of sequence) {
      // The block is read again, since a command may have brought a stand-in for the next.
      await (isStep(item) ? item.take(reader) : enter(reader, linesIn(reader.block(block))[index++]!, item));
    }
  });
}

/** Enters a command that is not in a block, to see that the blocks did what the page says. */
export function check(line: string, outcome: Outcome = ""): Step {
  return { take: (reader) => enter(reader, reader.fill(line), outcome) };
}

/** A block is what this command prints, or a part of it. */
export function shows(block: string, line: string, status = 0): Step {
  return withBlock(block, async (reader, text) => expectShown(await reader.enter(reader.fill(line), { status }), text));
}

/** A block of JSON is a part of what this command prints. The `varying` fields may have other values. */
export function showsJson(block: string, line: string, ...varying: string[]): Step {
  return withBlock(block, async (reader, text) =>
    expectShownJson(await reader.enter(reader.fill(line), { apart: true }), text, varying),
  );
}

/** A block has commands after `$`, each with what it prints. */
export function replay(block: string): Step {
  return withBlock(block, async (reader, text) => {
    for (const [, line, shown] of text.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)) {
      expectShown(await reader.enter(line!), shown!);
    }
  });
}

export function write(files: Files): Step {
  return act(async ({ workspace }) => {
    for (const [path, content] of Object.entries(files)) await workspace.write(path, content);
  });
}

export function standIn(shown: string, own: string): Step {
  return act(async ({ standIns }) => standIns.set(shown, own));
}

export function act(take: (reader: Reader) => Promise<unknown>): Step {
  return { take };
}

export function withBlock(block: string, take: (reader: Reader, text: string) => Promise<unknown>): Step {
  return { block, take: (reader) => take(reader, reader.block(block)) };
}

async function enter(reader: Reader, line: string, outcome: Outcome): Promise<void> {
  if (typeof outcome === "object" && "until" in outcome) {
    const foreground = line.replace(/ &\s*(?:#.*)?$/, "");
    const command = reader.start(foreground);
    await command.printed(outcome.until);
    if (foreground === line) await reader.interrupt(command);
    else reader.jobs.push(command);
    return;
  }
  if (typeof outcome === "object" && "stdout" in outcome) {
    expect(await reader.enter(line, { apart: true }), line).toBe(outcome.stdout);
    return;
  }
  const { prints, status } =
    typeof outcome === "object" && "status" in outcome ? outcome : { prints: outcome, status: 0 };
  expect(await reader.enter(line, { status }), line).toMatch(prints);
}
