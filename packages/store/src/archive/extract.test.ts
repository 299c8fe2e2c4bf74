import { randomBytes } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { sha256 } from "@rbs/base";
import tar from "tar-stream";
import { describe, expect, test } from "vitest";
import yazl from "yazl";
import { failureOf, temporaryFolder } from "../../test/folders.js";
import { peers } from "../../test/processes.js";
import { extractArchive, isArchive } from "../index.js";

type Item = {
  name: string;
  text?: string;
  mode?: number;
  type?: "symlink" | "link" | "directory" | "fifo";
  linkname?: string;
};

const BIG = "0123456789".repeat(300_000);
const TOOL: Item[] = [
  { name: "tool-1.0/bin/run", text: "#!/bin/sh\n", mode: 0o755 },
  { name: "tool-1.0/big.txt", text: BIG },
];

const link = (name: string, linkname: string): Item => ({ name, linkname, type: "symlink" });

function tarOf(items: readonly Item[]): Promise<Buffer> {
  const pack = tar.pack();
  for (const { text = "", ...header } of items) pack.entry(header, text);
  pack.finalize();
  return buffer(pack);
}

function zipOf(items: readonly Item[], compress = true): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const { name, text = "", mode = 0o644, linkname } of items) {
    zip.addBuffer(Buffer.from(linkname ?? text), name, { mode: linkname ? 0o120777 : 0o100000 | mode, compress });
  }
  zip.end();
  return buffer(zip.outputStream);
}

function place(bytes: Buffer): { file: string; out: string; folder: string } {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "archive"), bytes);
  return { file: join(folder, "archive"), out: join(folder, "new/out"), folder };
}

async function refusal(bytes: Buffer, options: Parameters<typeof extractArchive>[2] = {}) {
  const { file, out, folder } = place(bytes);
  const error = await failureOf(extractArchive(file, out, options));
  expect(readdirSync(folder)).toEqual(["archive"]);
  return error;
}

const stored = async (suffix: string): Promise<Buffer> =>
  readFileSync(new URL(`testdata/tool.tar.${suffix}`, import.meta.url));

describe.each<[string, () => Promise<Buffer>]>([
  ["zip", () => zipOf(TOOL)],
  ["stored zip", () => zipOf(TOOL, false)],
  ["tar", () => tarOf(TOOL)],
  ["gzip", async () => gzipSync(await tarOf(TOOL))],
  ["bzip2 in two streams", () => stored("bz2")],
  ["xz", () => stored("xz")],
  ["zstd", () => stored("zst")],
])("%s", (format, make) => {
  test("unpacks, also beside another, with its modes and without its prefix", async () => {
    const { file, out } = place(await make());
    expect(isArchive(file)).toBe(true);
    await Promise.all([extractArchive(file, out, { stripPrefix: "./tool-1.0/" }), extractArchive(file, `${out}2`)]);
    expect(readdirSync(out, { recursive: true }).sort()).toEqual(["big.txt", "bin", "bin/run"]);
    for (const top of [out, `${out}2/tool-1.0`]) expect(sha256(readFileSync(join(top, "big.txt")))).toBe(sha256(BIG));
    expect(["bin/run", "big.txt"].map((name) => statSync(join(out, name)).mode & 0o100)).toEqual([0o100, 0]);
  });

  test("is refused past the stated size", async () => {
    expect((await refusal(await make(), { maxBytes: BIG.length })).code).toBe("ARCHIVE_TOO_LARGE");
  });

  test("is refused when cut or damaged", async () => {
    const bytes = await make();
    const middle = bytes.length >> 1;
    expect((await refusal(bytes.subarray(0, middle))).code).toBe("BAD_ARCHIVE");
    if (format === "tar") return;
    expect((await refusal(bytes.subarray(0, -3))).code).toBe("BAD_ARCHIVE");
    expect((await refusal(bytes.fill(0x55, middle, middle + 4))).code).toBe("BAD_ARCHIVE");
  });
});

test.each<[string, Item[]]>([
  ["a path that climbs", [{ name: "a/../../x" }]],
  ["an absolute path", [{ name: "/nowhere/x" }]],
  ["a link that climbs", [link("a/up", "../..")]],
  ["an absolute link", [link("root", "/nowhere")]],
  ["a file below a link that climbs", [link("up", ".."), { name: "up/x" }]],
  ["a link that climbs through a later one", [link("b", "a/.."), link("a", ".")]],
  ["a link that climbs from below another", [link("d/e/top", "../.."), link("d/e/top/up", "..")]],
  ["a loop of links", [link("a", "b"), link("b", "a")]],
  ["a hard link that climbs", [{ name: "h", type: "link", linkname: "../archive" }]],
  ["a hard link to nothing", [{ name: "h", type: "link", linkname: "x" }]],
  ["a named pipe", [{ name: "p", type: "fifo" }]],
  ["a file where a folder is needed", [{ name: "ok/x" }]],
])("a tar with %s is refused whole", async (_, items) => {
  expect((await refusal(await tarOf([{ name: "ok", text: "fine" }, ...items]))).code).toBe("UNSAFE_ARCHIVE");
});

test.each(["../x", "..\\x", "/a/x", "C:/x"])("a zip with %s is refused whole", async (name) => {
  const bytes = (await zipOf([{ name: "ok" }, { name: "NAME" }])).toString("latin1").replaceAll("NAME", name);
  expect((await refusal(Buffer.from(bytes, "latin1"))).code).toBe("UNSAFE_ARCHIVE");
});

test("a link may not leave the folder that remains after stripping", async () => {
  const items = [link("top/up", "../beside"), { name: "beside" }];
  for (const bytes of [await tarOf(items), await zipOf(items)]) {
    expect((await refusal(bytes, { stripPrefix: "top" })).code).toBe("UNSAFE_ARCHIVE");
  }
});

test("a zip that understates a size is refused", async () => {
  const bytes = await zipOf([{ name: "bomb", text: BIG }]);
  bytes.writeUInt32LE(10, bytes.indexOf("PK\x01\x02") + 24);
  expect((await refusal(bytes)).code).toBe("BAD_ARCHIVE");
});

test("links that stay inside are kept, long names too, and the last of two entries wins", async () => {
  const long = `${"é".repeat(100)}/${"n".repeat(200)}`;
  const { file, out } = place(
    await tarOf([
      { name: "./", type: "directory" },
      link("lib", "lib64"),
      link("usr/libm.so", "../lib/libm.so.6"),
      { name: "lib/libm.so.6", text: "first" },
      { name: "hard", type: "link", linkname: "lib64/libm.so.6" },
      { name: "lib64/libm.so.6", text: "second" },
      link("dangling", "absent"),
      { name: long, text: "long" },
    ]),
  );
  await extractArchive(file, out);
  const texts = ["usr/libm.so", "hard", long].map((name) => readFileSync(join(out, name), "utf8"));
  expect(texts).toEqual(["second", "first", "long"]);
  expect(readlinkSync(join(out, "dangling"))).toBe("absent");
});

test("what the destination holds is merged with, never followed, and kept on a refusal", async () => {
  const { file, out, folder } = place(await tarOf([{ name: "kept/new" }, { name: "away/x" }]));
  mkdirSync(join(out, "kept/old"), { recursive: true });
  symlinkSync(folder, join(out, "away"));
  await failureOf(extractArchive(file, out, { stripPrefix: "other" }));
  expect(readdirSync(out)).toEqual(["away", "kept"]);
  await extractArchive(file, out);
  expect(readdirSync(out, { recursive: true }).sort()).toEqual(["away", "away/x", "kept", "kept/new", "kept/old"]);
  expect(existsSync(join(folder, "x"))).toBe(false);
});

test("a wrong prefix suggests the right one", async () => {
  expect((await refusal(await zipOf(TOOL), { stripPrefix: "tool-1.1" })).hint).toBe("did you mean `tool-1.0`?");
});

test("empty archives unpack to nothing", async () => {
  for (const bytes of [await tarOf([]), gzipSync(await tarOf([])), await zipOf([])]) {
    const { file, out } = place(bytes);
    await extractArchive(file, out);
    expect(readdirSync(out)).toEqual([]);
  }
});

test("other files are not archives", async () => {
  for (const bytes of [Buffer.from("<html>"), Buffer.alloc(0), gzipSync(randomBytes(5000).fill(1, 0, 512))]) {
    expect(isArchive(place(bytes).file)).toBe(false);
    expect((await refusal(bytes)).code).toBe("BAD_ARCHIVE");
  }
});

test("an abort leaves nothing", async () => {
  const { file, out, folder } = place(gzipSync(await tarOf(TOOL)));
  const stop = new AbortController();
  const unpacking = extractArchive(file, out, { signal: stop.signal });
  stop.abort("stop");
  await expect(unpacking).rejects.toBe("stop");
  expect(readdirSync(folder)).toEqual(["archive"]);
});

test("every decoder works in a bundle", async () => {
  const archives = await Promise.all([zipOf(TOOL), stored("bz2"), stored("xz"), stored("zst")]);
  const places = archives.map(place);
  const program = "for (const { file, out } of places) await rbs.extractArchive(file, out);";
  expect(await peers()(program, { places }).status).toBe(0);
  for (const { out } of places) expect(statSync(join(out, "tool-1.0/big.txt")).size).toBe(BIG.length);
});
