// rbs:tags requires-network
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { hostPlatform } from "@rbs/base";
import { describe, expect, test } from "vitest";
import { contextFor, temporaryFolder } from "../test/contexts.js";
import { fetchBubblewrap, resolveTool, type ToolRequest } from "./index.js";

const cache = process.env.RBS_TEST_CACHE_DIR ?? join(homedir(), ".cache", "rbs-test");

/** The tool's files at a new path, one with a space in it. */
async function movedCopy(request: Omit<ToolRequest, "platform">): Promise<string> {
  const context = contextFor({ env: process.env, cache });
  const tool = await resolveTool({ ...request, platform: hostPlatform() }, context);
  await tool.install(context);
  const copy = join(temporaryFolder(), "moved");
  execFileSync("cp", ["-a", context.store.trees.path(tool.tree), copy]);
  return copy;
}

function run(program: string, ...argv: string[]): string {
  return execFileSync(program, argv, { env: {}, encoding: "utf8" }).trim();
}

describe.runIf(hostPlatform() === "linux-amd64")("conda-forge", () => {
  test("Python finds its certificates, time zones, terminals and bytecode wherever it is", async () => {
    const prefix = await movedCopy({ type: "python", version: "3.11.7" });
    const program = `
import curses, json, os, platform, sqlite3, ssl, sysconfig, zoneinfo
curses.setupterm("xterm-256color")
trusted = lambda: ssl.create_default_context().cert_store_stats()["x509_ca"]
facts = {
    "version": platform.python_version(),
    "trusts": trusted() > 50,
    "zones": zoneinfo.TZPATH[0],
    "zone": zoneinfo.ZoneInfo("Asia/Tokyo").key,
    "library": sysconfig.get_config_var("LIBDIR"),
    "colours": curses.tigetnum("colors"),
}
os.environ["SSL_CERT_FILE"] = os.devnull
print(json.dumps({**facts, "overridden": trusted()}))`;
    expect(JSON.parse(run(join(prefix, "bin/python3"), "-c", program))).toEqual({
      version: "3.11.7",
      trusts: true,
      zones: `${prefix}/share/zoneinfo`,
      zone: "Asia/Tokyo",
      library: `${prefix}/lib`,
      colours: 256,
      overridden: 0,
    });
    expect(run(join(prefix, "bin/pydoc3"), "len")).toContain("Return the number of items");
    const bytecode = readFileSync(join(prefix, "lib/python3.11/json/__pycache__/decoder.cpython-311.pyc"));
    const UNCHECKED_HASH = 1;
    expect(bytecode.readUInt32LE(4)).toBe(UNCHECKED_HASH);
    expect(bytecode.includes(cache)).toBe(false);
  });

  test("protoc finds its libraries and standard imports wherever it is", async () => {
    const prefix = await movedCopy({ type: "conda", package: "libprotobuf", version: "4.25.1" });
    const folder = temporaryFolder();
    const source =
      'syntax = "proto3"; import "google/protobuf/any.proto"; message Box { google.protobuf.Any item = 1; }';
    writeFileSync(join(folder, "box.proto"), source);
    run(join(prefix, "bin/protoc"), `-I${folder}`, `--python_out=${folder}`, "box.proto");
    expect(readFileSync(join(folder, "box_pb2.py"), "utf8")).toContain("Protobuf Python Version: 4.25.1");
  });

  test("bubblewrap runs, and is there offline afterwards", async () => {
    const context = contextFor({ env: process.env, cache });
    const program = await fetchBubblewrap(context.store, context);
    expect(run(program, "--version")).toBe("bubblewrap 0.11.1");
    expect(await fetchBubblewrap(context.store, { env: {}, offline: true })).toBe(program);
  });
});
