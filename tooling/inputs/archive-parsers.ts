import { deepEqual } from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { jarHolds, namesIn } from "../../packages/external-deps/src/maven/jar.js";
import { readWheelMetadata } from "../../packages/pip-resolver/src/candidates/wheel-metadata.js";
import { parseProjectName } from "../../packages/pip-resolver/src/name.js";
import { extractArchive } from "../../packages/store/src/archive/extract.js";
import { tarGzOf, zipOf } from "../e2e/file-server.js";
import type { Parsers } from "./parser.js";

const FILES = { "a/B.class": "b".repeat(40), "a-1.dist-info/METADATA": "Name: a\n" };
const ZIP = (await zipOf(FILES)).toString("latin1");
const TAR_GZ = await tarGzOf({ ...FILES, link: { link: "a/B.class" } });

/** Nothing appears beside the destination, and a refusal leaves not even that. */
async function unpack(text: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "rbs-fuzz-"));
  let expected = ["archive"];
  try {
    writeFileSync(join(folder, "archive"), text, "latin1");
    await extractArchive(join(folder, "archive"), join(folder, "out"));
    expected = ["archive", "out"];
  } finally {
    const found = readdirSync(folder).sort();
    rmSync(folder, { recursive: true });
    deepEqual(found, expected);
  }
}

export const ARCHIVE_PARSERS: Parsers = {
  zip: { samples: [ZIP], read: unpack },
  tar: { samples: [TAR_GZ.toString("latin1"), gunzipSync(TAR_GZ).toString("latin1")], read: unpack },
  "the directories of wheels and jars": {
    samples: [ZIP],
    async read(text) {
      const bytes = Buffer.from(text, "latin1");
      await readWheelMetadata(parseProjectName("a"), async () => ({ start: 0, bytes }));
      return [namesIn(bytes), jarHolds(bytes, "a")];
    },
  },
};
