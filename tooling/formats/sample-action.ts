import { type Action, sha256 } from "../../packages/base/src/index.js";

/** The action whose result is in the sample cache. Its key is the same on every machine. */
export const SAMPLE_ACTION: Action = {
  argv: ["sh", "-c", "sort names.txt > sorted.txt"],
  env: { LC_ALL: "C" },
  pathEnv: {},
  cwd: "",
  inputs: [{ path: "names.txt", content: { kind: "file", digest: sha256("b\na\n"), size: 4, executable: false } }],
  outputs: [{ path: "sorted.txt", kind: "file" }],
  platform: "linux-amd64",
  tools: [],
  policy: { sandbox: false, network: false, cache: true, exclusive: false },
};
