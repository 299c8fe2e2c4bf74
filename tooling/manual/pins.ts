import { TOOLS_LOCK } from "../python-lint/tools.js";
import { read } from "./pages.js";

const LOCKS = [
  "examples/custom-rules/rbs.lock",
  "examples/polyglot/rbs.lock",
  "examples/python-platforms/rbs.lock",
  "tooling/cc/testdata/pins.json",
  "tooling/debugging/testdata/rbs.lock",
  "tooling/lsp/testdata/rbs.lock",
  "tooling/testing/testdata/rbs.lock",
  "examples/full-stack/rbs.lock",
];

/** A lock with the toolchains that other tests use, so that a walk neither solves them nor fetches others. */
export function allPins(): string {
  const pins = LOCKS.flatMap((path) => Object.entries((JSON.parse(read(path)) as { toolchains: object }).toolchains));
  return JSON.stringify({ version: 1, toolchains: Object.fromEntries(pins) });
}

const PYTHON_PINS = [
  read("examples/python-service/requirements_lock.txt"),
  read("tooling/wheels/tools.txt"),
  TOOLS_LOCK,
  "execnet==2.1.1\npytest-mock==3.14.0\npytest-xdist==3.6.1\npyyaml==6.0.2\n",
].flatMap((lock) => [...lock.matchAll(/^([\w-]+)==\S+/gm)].map(([pin, name]) => [name!, `${pin}\n`] as const));

/** Flask, pytest, twine and the linters, with all that they need. */
export const PYTHON_LOCK = [...new Map(PYTHON_PINS).values()].join("");
