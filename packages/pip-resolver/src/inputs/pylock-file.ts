import { basename } from "node:path";
import { RbsError } from "@rbs/base";
import { parseMarker } from "../marker.js";
import { parseProjectName } from "../name.js";
import { parseHash } from "../requirement-line.js";
import type { RequirementEntry } from "../requirements-file.js";
import { parseSpecifiers } from "../specifier.js";
import { parseVersion } from "../version.js";
import { type Document, located } from "./document.js";
import { Table } from "./toml.js";

/** PEP 751 reserves these names. */
export function isPylockName(path: string): boolean {
  return /^pylock\.(?:[^.]+\.)?toml$/.test(basename(path));
}

/** The packages of a `pylock.toml` that have a version and come from an index, each as a pinned line. */
export function pylockPins(document: Document): { pins: RequirementEntry[]; others: string[] } {
  const lock = Table.parse(document);
  const format = lock.text("lock-version");
  if (!format?.startsWith("1.")) {
    const problem = format === undefined ? "has no `lock-version`" : `is in version ${format} of the format`;
    throw new RbsError("INVALID_LOCK", `\`${document.file}\` ${problem}, and only 1.x is supported`, {
      location: lock.locate("lock-version"),
    });
  }
  const pins: RequirementEntry[] = [];
  const others: string[] = [];
  for (const entry of lock.tables("packages") ?? []) {
    const writtenName = entry.text("name") ?? "";
    const location = document.locate("packages", `name = "${writtenName}"`);
    const [version, marker] = [entry.text("version"), entry.text("marker")];
    if (version === undefined || ["vcs", "directory", "archive"].some((key) => entry.has(key))) {
      others.push(writtenName);
      continue;
    }
    const files = [entry.table("sdist") ?? [], entry.tables("wheels") ?? []].flat();
    const digests = files.flatMap((file) => file.table("hashes")?.text("sha256") ?? []);
    const pin = located(location, () => ({
      requirement: {
        name: parseProjectName(writtenName),
        writtenName,
        extras: [],
        specifiers: parseSpecifiers(`==${parseVersion(version).text}`),
        url: undefined,
        marker: marker === undefined ? undefined : parseMarker(marker),
      },
      hashes: digests.map((digest) => parseHash(`sha256:${digest}`)),
    }));
    pins.push({ ...pin, editable: false, configSettings: [], comments: [], location });
  }
  return { pins, others };
}
