// A thread runs the source text of the functions below, so that it needs no file of its own, however this package is
// compiled or bundled. Each of them may therefore use only its arguments, globals and types.
import { type Matcher, makeMatcher } from "./matcher.js";
import { makePrefilter } from "./prefilters.js";
import { type IndexReply, type IndexTask, type SearchReply, type SearchTask, SLOTS, type Task } from "./protocol.js";
import { makeReader } from "./reader.js";
import { makeTrigrams } from "./trigrams.js";

const PARTS = { makeMatcher, makePrefilter, makeReader, makeTrigrams };

function serve(parts: typeof PARTS, slots: typeof SLOTS): void {
  const { parentPort, workerData } = process.getBuiltinModule("node:worker_threads");
  const HEAVIEST_REPLY = 2 ** 18;
  const state = workerData as Int32Array;
  const read = parts.makeReader();
  const prefilter = parts.makePrefilter();
  const trigrams = parts.makeTrigrams();

  function search(task: SearchTask): SearchReply {
    const { root, paths, pattern } = task;
    prefilter.load(pattern);
    const mindsOddCase = pattern.ascii.flags.includes("i") && /[ks]/i.test(pattern.needle);
    const files: SearchReply["files"] = [];
    let match: Matcher | undefined;
    let room = task.maxResults;
    let weight = 0;
    let done = 0;
    for (; done < paths.length && weight < HEAVIEST_REPLY && Atomics.load(state, slots.cancelled) === 0; done++) {
      const bytes = read(`${root}/${paths[done]}`, task.maxFileSize);
      if (!bytes || (!task.invert && !prefilter.mayMatch(bytes) && !(mindsOddCase && trigrams.hasOddCase(bytes))))
        continue;
      if (bytes.includes(0)) continue;
      state[slots.path] = done;
      Atomics.store(state, slots.matching, Math.ceil(bytes.length / 2 ** 20));
      try {
        match ??= parts.makeMatcher(task);
        const hits = match(bytes, room);
        if (hits.matches.length > 0 || hits.cut) files.push({ index: done, ...hits });
        if (hits.cut === "search limit") return { done: done + 1, files };
        room -= hits.matches.length;
        weight += hits.weight;
      } catch (error) {
        return { done, files, failure: String(error).split(": ").at(-1) };
      } finally {
        Atomics.store(state, slots.matching, 0);
      }
    }
    return { done, files };
  }

  let scratch = new Int32Array(2 ** 16);

  function index({ root, paths, maxFileSize }: IndexTask): IndexReply {
    let used = 0;
    const lengths = paths.map((path) => {
      const bytes = read(`${root}/${path}`, maxFileSize);
      if (bytes?.includes(0)) return 0;
      if (!bytes || trigrams.hasOddCase(bytes)) return -1;
      const found = trigrams.of(bytes);
      const length = trigrams.wordsFor(found.length);
      if (used + length > scratch.length) {
        const larger = new Int32Array(2 * scratch.length);
        larger.set(scratch);
        scratch = larger;
      }
      const words = scratch.fill(0, used, used + length);
      for (let at = 0; at < found.length; at++) {
        const trigram = found[at]!;
        words[used + ((trigrams.placeOf(trigram) * length) >>> 16)]! |= trigrams.bitsOf(trigram);
      }
      used += length;
      return length;
    });
    return { words: scratch.slice(0, used), lengths };
  }

  parentPort!.on("message", (json: string) => {
    const task = JSON.parse(json) as Task;
    if (task.kind === "search") {
      // Many small objects cross faster as JSON.
      parentPort!.postMessage(JSON.stringify(search(task)));
    } else {
      const reply = index(task);
      parentPort!.postMessage(reply, [reply.words.buffer as ArrayBuffer]);
    }
  });
}

export function threadProgram(): string {
  const parts = Object.entries(PARTS).map(([name, part]) => `${name}: ${part.toString()}`);
  return `"use strict"; (${serve.toString()})({ ${parts.join(", ")} }, ${JSON.stringify(SLOTS)});`;
}
