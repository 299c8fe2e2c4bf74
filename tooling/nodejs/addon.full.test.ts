import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { build, PINS, TOOLCHAIN } from "./project.js";
import { startRegistry } from "./registry.js";

const SOURCE = `#include <node_api.h>
NAPI_MODULE_INIT() {
  napi_value answer;
  napi_create_int32(env, 42, &answer);
  return answer;
}
`;

test("node-gyp builds an addon in the sandbox, with the declared tools", async () => {
  const files = {
    "binding.gyp": '{ "targets": [{ "target_name": "answer", "sources": ["answer.c"] }] }',
    "answer.c": SOURCE,
    "index.js": 'module.exports = require("./build/Release/answer.node");',
  };
  await using registry = await startRegistry({ "answer@1.0.0": { files } });
  await using workspace = await TestWorkspace.create(
    {
      ...PINS,
      "WORKSPACE.rbs": `${TOOLCHAIN}
conda_tool(name = "make")
python_toolchain(name = "python")
cc_toolchain(name = "cc")
nodejs_repository(name = "answer", allow_scripts = True, script_tools = ["@cc", "@make", "@python"])
`,
      "BUILD.rbs": build('nodejs_binary(name = "ask", srcs = ["ask.js"], deps = ["@external://answer"])'),
      "ask.js": 'console.log(String(require("answer")));',
    },
    { env: { npm_config_registry: registry.origin } },
  );
  expect((await workspace.succeed("run", "//:ask")).stdout).toBe("42\n");
});
