import { execFileSync } from "node:child_process";
import { copyFile, mkdir, utimes } from "node:fs/promises";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { FileServer, sha256 } from "../e2e/file-server.js";
import { TestWorkspace } from "../e2e/rig.js";
import { build, TOOLCHAIN } from "./project.js";

/** The Node.js that runs the tests stands in for a release, unless it is a distribution's, with libraries of its own. */
const IS_RELEASE = /"node_shared_openssl":"?false/.test(JSON.stringify(process.config.variables));
const NAME = "node-v20.11.0-linux-x64";

test.runIf(IS_RELEASE && process.platform === "linux" && process.arch === "x64")(
  "the Node.js of its makers, which needs the system's C++ runtime, runs in the sandbox",
  async () => {
    await using server = await FileServer.start();
    await using workspace = await TestWorkspace.create(
      {
        "WORKSPACE.rbs": TOOLCHAIN.replace("20.12.2", "20.11.0"),
        "BUILD.rbs": build('nodejs_test(name = "test", srcs = ["test.js"])'),
        "test.js": 'require("node:test")("runs", () => console.log(process.version, process.cwd()));\n',
      },
      { env: { RBS_NODEJS_MIRROR: `${server.origin}/` } },
    );
    const program = workspace.path(`../${NAME}/bin/node`);
    await mkdir(dirname(program), { recursive: true });
    await copyFile(process.execPath, program);
    // The same bytes each time, so that the shared cache holds one copy.
    await utimes(program, 0, 0);
    const packed = execFileSync("tar", ["c", `${NAME}/bin/node`], { cwd: workspace.path(".."), maxBuffer: 1 << 30 });
    const [file, archive] = [`v20.11.0/${NAME}.tar.gz`, gzipSync(packed, { level: 0 })];
    server.files.set(`/${file}`, archive);
    const pin = { channel: "vendor", file, sha256: sha256(archive), version: "20.11.0" };
    await workspace.write(
      "rbs.lock",
      JSON.stringify({ version: 1, toolchains: { "nodejs 20.11.0 linux-amd64": pin } }),
    );

    await workspace.succeed("test", "--test-output=errors", "//:test");
    expect(await workspace.read(".rbs/testlogs/test/test.log")).toContain(`${process.version} /build/`);
    expect(workspace.exists(".rbs/toolchains/nodejs/node-v20.11.0/bin/node")).toBe(true);
  },
);
