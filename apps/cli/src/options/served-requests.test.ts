import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import type { Context } from "../command.js";
import { jobsFlag } from "./common-flags.js";
import { Options } from "./flag.js";
import { servedRequests } from "./served-requests.js";

test("a client's build has the flags of the rc files and of the server", () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "rbs-served-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, "WORKSPACE.rbs"), "");
  writeFileSync(join(root, ".rbsrc"), "build --jobs=7 --remote-cache=grpc://localhost:1 --remote-download-minimal");
  // The server's own flags were read by the start-up bundle, which has its own copy of each.
  const options = new Options([{ flag: { ...jobsFlag }, text: "3" }]);
  const request = servedRequests({ options, directory: root } as Context, root, {}).build("build", [], []);
  expect(request).toMatchObject({ patterns: ["//..."], jobs: 3, remote: { downloads: "minimal" } });
});
