const MARKER = /^(<{7,}|\|{7,}|={7,}|>{7,})(?:\s|$)/;

export interface Sides {
  readonly ours: string;
  readonly theirs: string;
  /** What both started from. Only markers in the diff3 style tell it. */
  readonly base: string | undefined;
}

/** The offset of the first line that git wrote to mark a conflict, or -1. */
export function findConflict(text: string): number {
  return text.search(/^(?:<{7}|\|{7}|={7}|>{7})/m);
}

/** The whole file as each side has it, since one hunk can start or end anywhere. Undefined if markers are missing. */
export function sidesOf(text: string): Sides | undefined {
  const sides: Record<keyof Sides, string[]> = { ours: [], theirs: [], base: [] };
  let hunk: { side: keyof Sides; width: number } | undefined;
  let hasBase = true;
  for (const line of text.split(/\r\n|\r|\n/)) {
    const marker = MARKER.exec(line)?.[1];
    // A base that is itself a merge holds conflicts of its own, with longer markers.
    if (marker === undefined || (hunk && marker.length !== hunk.width)) {
      for (const lines of hunk ? [sides[hunk.side]] : Object.values(sides)) lines.push(line);
    } else if (!hunk) {
      if (marker[0] !== "<") return undefined;
      hunk = { side: "ours", width: marker.length };
    } else if (marker[0] === "|" && hunk.side === "ours") {
      hunk.side = "base";
    } else if (marker[0] === "=" && hunk.side !== "theirs") {
      hasBase &&= hunk.side === "base";
      hunk.side = "theirs";
    } else if (marker[0] === ">" && hunk.side === "theirs") {
      hunk = undefined;
    } else return undefined;
  }
  if (hunk) return undefined;
  return { ours: asJson(sides.ours), theirs: asJson(sides.theirs), base: hasBase ? asJson(sides.base) : undefined };
}

/** Lines that git merged by itself may have the commas that only the other side needs, or lack them. */
function asJson(written: readonly string[]): string {
  const lines = written.map((line) => line.trimEnd()).filter((line) => line !== "");
  return lines
    .map((line, index) => {
      const bare = line.endsWith(",") ? line.slice(0, -1) : line;
      return /[{[:]$/.test(bare) || /^\s*[}\],:]/.test(lines[index + 1] ?? "}") ? bare : `${bare},`;
    })
    .join("\n");
}
