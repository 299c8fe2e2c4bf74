import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Options } from "./flag.js";
import { readFlag } from "./flag-reader.js";
import { REMOTE_FLAGS, remoteOf } from "./remote-flags.js";

const directory = realpathSync(mkdtempSync(join(tmpdir(), "rbs-flags-")));
writeFileSync(join(directory, "WORKSPACE.rbs"), "");
afterAll(() => rmSync(directory, { recursive: true }));

function read(line: string) {
  const flags = line.split(" ").flatMap((word) => {
    const reading = readFlag(word, undefined, REMOTE_FLAGS);
    if (reading.kind === "invalid") throw reading.error;
    return reading.kind === "flags" ? reading.uses : expect.unreachable(word);
  });
  return remoteOf({ options: new Options(flags), directory });
}

test.each([
  ["--remote_cache=cache.example.org:443", { cache: "grpcs://cache.example.org:443" }],
  ["--remote-cache=grpc://[::1]:9 --remote-timeout=1500ms", { cache: "grpc://[::1]:9", timeoutSeconds: 1.5 }],
  ["--remote-executor=unix:/run/s --remote-header=a=b=c", { executor: "unix:/run/s", cacheHeaders: [["a", "b=c"]] }],
  ["--remote-cache=h --remote-download-outputs=all --remote_download_minimal", { downloads: "minimal" }],
  ["--remote-cache=h --remote_download_minimal --remote-download-outputs=all", { downloads: "all" }],
  [
    "--remote-cache=h --credential-helper=onpath --credential-helper=*.Example.org=tools/own",
    {
      credentialHelpers: [
        { scope: "", program: "onpath" },
        { scope: "*.example.org", program: join(directory, "tools/own") },
      ],
    },
  ],
])("%s", (line, expected) => {
  expect(read(line)).toMatchObject(expected);
});

test("an empty address takes back an earlier one", () => {
  expect(read("--remote-cache=h --remote-header=a=b --remote-cache=")).toBeUndefined();
});

test.each([
  ["--remote-cache=ftp://h", "not given an address"],
  ["--remote-executor=https://h", "not given an address"],
  ["--remote-cache=grpc://h/main", "not given an address"],
  ["--remote-cache=http://h --remote-executor=h", "cannot be used with an HTTP cache"],
  ["--remote-cache=h --tls-client-key=k", "go together"],
  ["--remote-header=a:b", "takes NAME=VALUE"],
  ["--remote-cache-header=Content-Length=5", "cannot set `Content-Length`"],
  ["--remote-download-outputs=top", "cannot be `top`"],
  ["--remote-timeout=0", "cannot be `0`"],
  ["--remote-retries=-1", "cannot be `-1`"],
  ["--credential-helper=h=", "names no program"],
])("%s is refused", (line, problem) => {
  expect(() => read(line)).toThrow(problem);
});
