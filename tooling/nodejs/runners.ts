import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type Files, TestWorkspace } from "../e2e/rig.js";
import { build } from "./project.js";

const PREAMBLES = {
  node: 'import assert from "node:assert";\nimport { test } from "node:test";',
  vitest: 'import assert from "node:assert";\nimport { expect, test } from "vitest";',
  jest: 'import assert from "node:assert";\ndeclare function test(name: string, body: () => void): void;\ndeclare const expect: Function;',
};
export const RUNNERS = Object.keys(PREAMBLES);
const CONFIGS = {
  vitest: ["vitest.config.ts", 'export default { test: { setupFiles: ["./setup.ts"] } };'],
  jest: ["jest.config.js", 'module.exports = { setupFiles: ["<rootDir>/setup.ts"], testMatch: ["nothing"] };'],
};

/** Each replaces a module that a library imports, below the import of that library. */
const MOCKS = {
  vitest: `import { expect, test, vi } from "vitest";
import { signs } from "../lib/signs.js";
vi.mock("../lib/sign.js", () => ({ sign: () => "mocked" }));`,
  jest: `import { expect, jest, test } from "@jest/globals";
import { signs } from "../lib/signs.js";
const word = "mocked";
jest.mock("../lib/sign.js", () => {
  return { sign: jest.fn(() => word) };
});`,
};

const SNAPSHOT_HEADERS = {
  node: "",
  vitest: "// Vitest Snapshot v1",
  jest: "// Jest Snapshot v1, https://goo.gl/fbAQLP",
};

function packageFor(runner: string): Files {
  const file = (cases) => `${PREAMBLES[runner]}\nimport { sign } from "../lib/sign.js";\n${cases}\n`;
  const [config, text] = CONFIGS[runner] ?? [];
  const deps = JSON.stringify(["//lib", "@npm//@types/node", ...(config ? [`@npm//${runner}`] : [])]);
  return {
    [`${runner}/BUILD.rbs`]: build(`
nodejs_test(name = "good", srcs = glob(["*.ts", "*.js"], exclude = ["failing.ts", "mocks.ts"]), deps = ${deps}, shard_count = 3, data = glob(["*.txt", "__snapshots__/*"]))
nodejs_test(name = "mocks", srcs = ["mocks.ts"], deps = ${deps})
nodejs_test(name = "bad", srcs = ["failing.ts"], deps = ${deps})`),
    [`${runner}/a.test.ts`]: file(`test("positive", () => assert.equal(sign(1), "plus"));
test("data", () => assert.equal(require("node:fs").readFileSync("${runner}/note.txt", "utf8"), "hello"));`),
    [`${runner}/b.test.ts`]: file(
      `test("setup", () => assert.equal(process.env.SET_UP, ${config && '"yes"'}));
${config ? 'test("snapshot", () => void expect("four".length).toMatchSnapshot());' : ""}`,
    ),
    [`${runner}/failing.ts`]: file(`test("right <one>", () => {});\ntest("wrong", () => void sign(0));`),
    [`${runner}/__snapshots__/b.test.ts.snap`]: `${SNAPSHOT_HEADERS[runner]}\n\nexports[\`snapshot 1\`] = \`4\`;\n`,
    [`${runner}/mocks.ts`]: `${MOCKS[runner]}\ntest("mock", () => void expect(signs([1])).toEqual(["mocked"]));\n`,
    [`${runner}/note.txt`]: "hello",
    [`${runner}/setup.ts`]: 'process.env.SET_UP = "yes";',
    ...(config && { [`${runner}/${config}`]: text }),
  };
}

const FILES = {
  "lib/BUILD.rbs": build(`ts_library(name = "lib", srcs = ["sign.ts", "signs.ts"])`),
  "lib/signs.ts": 'import { sign } from "./sign.js";\nexport const signs = (numbers: number[]) => numbers.map(sign);\n',
  "lib/sign.ts": `type Sign = "plus" | "minus";

export function sign(number: number): Sign {
  if (number > 0) {
    return "plus";
  }
  if (number === 0) throw new Error("zero has no sign");
  return "minus";
}
`,
  ...Object.assign({}, ...RUNNERS.map(packageFor)),
};

/** Tries test runners in a `project` whose `@npm` has them. */
export function testRunners(project: Files, runners: readonly string[]): void {
  let workspace: TestWorkspace;
  beforeAll(async () => {
    workspace = await TestWorkspace.create({ ...FILES, ...project });
  });
  afterAll(() => workspace[Symbol.asyncDispose]());

  const labels = (name) => runners.map((runner) => `//${runner}:${name}`);

  /** The names of the cases that ran, in each report of a test. */
  async function casesOf(runner, name) {
    const xml = await workspace.read(`.rbs/testlogs/${runner}/${name}/test.xml`);
    const cases = [...xml.matchAll(/<testcase[^>]* name="([^"]*)"[^>]*?(?:\/>|>([^]*?)<\/testcase>)/g)];
    return cases
      .filter(([, , inner]) => !inner?.includes("<skipped"))
      .map(([, title]) => title)
      .sort();
  }

  describe("under rbs coverage, with more shards than files", () => {
    let result;
    beforeAll(async () => {
      result = await workspace.json("coverage", "--test-output=errors", ...labels("good"));
    });

    test.each(runners)("%s runs each case once, with its configuration and data", async (runner) => {
      expect(result.status, result.stderr).toBe(0);
      expect(await casesOf(runner, "good")).toEqual([
        "data",
        "positive",
        "setup",
        ...(runner in CONFIGS ? ["snapshot"] : []),
      ]);
    });

    test.each(runners)("%s counts the lines of another package's TypeScript", async (runner) => {
      const lcov = await workspace.read(result.tests.find(({ label }) => label === `//${runner}:good`).coverage);
      expect(lcov.match(/^SF:.*/gm)).toEqual(["SF:lib/sign.ts"]);
      expect(lcov.match(/^DA:[4-8],\d+/gm)).toEqual(["DA:4,1", "DA:5,1", "DA:7,0", "DA:8,0"]);
    });
  });

  test("a failing case fails its target, and the trace names the TypeScript", async () => {
    const { status, tests } = await workspace.json("test", ...labels("bad"));
    expect(status).toBe(3);
    for (const { label, status: verdict, log } of tests) {
      expect(verdict).toBe("failed");
      expect(await workspace.read(log), label).toMatch(/lib\/sign\.ts:7:/);
      expect(await workspace.read(log.replace(/log$/, "xml")), label).toMatch(/name="wrong"[^]*<failure/);
    }
    expect(tests).toHaveLength(runners.length);
  });

  test.each(runners.filter((runner) => runner in MOCKS))("%s mocks what a library imports", async (runner) => {
    await workspace.succeed("test", "--test-output=errors", `//${runner}:mocks`);
    expect(await casesOf(runner, "mocks")).toEqual(["mock"]);
  });

  test("a filter chooses cases by name", async () => {
    await workspace.succeed("test", "--test-filter=^right", ...labels("bad"));
    for (const runner of runners) expect(await casesOf(runner, "bad")).toEqual([expect.stringMatching(/^right /)]);
  });
}
