import { readdirSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PythonIndex, type WheelSpec } from "../e2e/python-index.js";
import { Folder, lines, pyproject } from "./folder.js";
import { managedPip } from "./pip.js";

const OLD_PYLINT: WheelSpec = { name: "pylint", version: "1.5.6", requires: ["astroid>=1.4.5,<1.5.0", "six"] };
const RELEASES: WheelSpec[] = [
  { name: "astroid", version: "1.4.9", requires: ["lazy-object-proxy", "six", "wrapt"] },
  {
    name: "astroid",
    version: "1.6.5",
    requires: ["enum34>=1.1.3", "lazy-object-proxy", "singledispatch", "six", "wrapt"],
  },
  { name: "astroid", version: "2.1.0", requires: ["lazy-object-proxy", "six", "typing", "wrapt"] },
  {
    name: "pylint",
    version: "1.9.4",
    requires: ["astroid>=1.6,<2.0", "isort>=4.2.5", "mccabe", "singledispatch", "six"],
  },
  { name: "isort", version: "4.3.4", requires: ["futures"] },
  { name: "singledispatch", version: "3.4.0.3", requires: ["six"] },
  { name: "pymodbus", version: "2.1.0", requires: ["six==1.11.0"] },
  ...Object.entries({ enum34: "1.1.6", futures: "3.2.0", "lazy-object-proxy": "1.3.1", mccabe: "0.6.1" })
    .concat([
      ["six", "1.11.0"],
      ["six", "1.12.0"],
      ["typing", "3.6.6"],
      ["wrapt", "1.11.1"],
    ])
    .map(([name, version]) => ({ name, version })),
];
const PROJECT = lines("astroid", "pylint>=1.5");

let index: PythonIndex;
beforeAll(async () => {
  index = await PythonIndex.start([...RELEASES, OLD_PYLINT]);
});
afterAll(() => index[Symbol.asyncDispose]());

test("a requirements file becomes sorted pins, each with who needed it", async () => {
  await using folder = await Folder.create({ "requirements.txt": lines("astroid>=2.0.0", "isort >= 4.2.5", "mccabe") });
  const words = `requirements.txt --index-url ${index.url}`;
  const env = { PIP_NO_INDEX: undefined };
  const stdout = lines(
    "astroid==2.1.0                          # requirements.txt (>=2.0.0)",
    "futures==3.2.0                          # isort",
    "isort==4.3.4                            # requirements.txt (>=4.2.5)",
    "lazy-object-proxy==1.3.1                # astroid",
    "mccabe==0.6.1                           # requirements.txt",
    "six==1.12.0                             # astroid",
    "typing==3.6.6                           # astroid",
    "wrapt==1.11.1                           # astroid",
  );
  expect(await folder.run(words, { env })).toEqual({ status: 0, stdout, stderr: "" });
  expect((await folder.files.succeed({ env }, "pip", "compile", ...words.split(" "))).stdout).toBe(stdout);
});

test("a comment shows which demand held a version back", async () => {
  await using folder = await Folder.create({ "a.txt": "astroid", "b.txt": "pymodbus" }, { index });
  expect(await folder.compile("a.txt b.txt")).toContain("\nsix==1.11.0 # astroid, pymodbus (==1.11.0)\n");
});

test("req-hash is the digest of the merged requirements", async () => {
  const files = { "projectreqs.txt": PROJECT, "nested.txt": lines("PyLint >= 1.5  # again", "-r projectreqs.txt") };
  await using folder = await Folder.create(files);
  const digest = "dc2f25c1b28226b25961a5320e25c339e630342d0ce700b126a5857eeeb9ba12\n";
  expect(await folder.hash("projectreqs.txt")).toBe(digest);
  expect(await folder.hash("nested.txt projectreqs.txt")).toBe(digest);
  expect((await folder.files.succeed("pip", "hash", "projectreqs.txt")).stdout).toBe(digest);
});

test("constraints are solved with all that they need, and left out", async () => {
  await using folder = await Folder.create(
    { "requirements.txt": "astroid", "test-requirements.txt": "pylint<1.6" },
    { index },
  );
  expect(await folder.compile("requirements.txt --constraints test-requirements.txt")).toBe(
    lines(
      "astroid==1.4.9 # requirements.txt (via constraints: pylint (<1.5.0,>=1.4.5))",
      "lazy-object-proxy==1.3.1 # astroid",
      "six==1.12.0 # astroid",
      "wrapt==1.11.1 # astroid",
    ),
  );
});

test("comments name the input files, with or without --no-combine", async () => {
  await using folder = await Folder.create({ "projectreqs.txt": PROJECT }, { index });
  const lock = await folder.compile("projectreqs.txt --no-combine");
  expect(lock).toBe(
    lines(
      "astroid==1.6.5 # projectreqs.txt, pylint (<2.0,>=1.6)",
      "enum34==1.1.6 # astroid (>=1.1.3)",
      "futures==3.2.0 # isort",
      "isort==4.3.4 # pylint (>=4.2.5)",
      "lazy-object-proxy==1.3.1 # astroid",
      "mccabe==0.6.1 # pylint",
      "pylint==1.9.4 # projectreqs.txt (>=1.5)",
      "singledispatch==3.4.0.3 # astroid, pylint",
      "six==1.12.0 # astroid, pylint, singledispatch",
      "wrapt==1.11.1 # astroid",
    ),
  );
  expect(await folder.compile("projectreqs.txt")).toBe(lock);
});

test("a whole lock as constraints gives a subset of it", async () => {
  await using folder = await Folder.create({ "all.txt": PROJECT, "requirements.txt": "astroid" }, { index });
  await folder.files.write("compiled-requirements.txt", await folder.compile("all.txt"));
  const pins = await folder.pins("requirements.txt --constraints compiled-requirements.txt");
  expect(pins.map((pin) => pin.split("==")[0]).join(" ")).toBe(
    "astroid enum34 lazy-object-proxy singledispatch six wrapt",
  );
  expect(pins[0]).toBe("astroid==1.6.5");
});

test("a piped solution of two projects equals the other project as constraints", async () => {
  const files = {
    "other/pyproject.toml": pyproject("other", ["pylint<1.6"]),
    "mine/pyproject.toml": pyproject("mine", ["astroid"]),
  };
  await using folder = await Folder.create(files, { index });
  const [other, mine] = [folder.files.path("other"), folder.files.path("mine")];
  const input = (await folder.run(`${other} ${mine}`)).stdout;
  const asked = index.requests.length;
  const subset = await folder.pins(`${mine} --solution -`, { input });
  expect(index.requests.slice(asked)).toEqual([]);
  expect(subset).toEqual(["astroid==1.4.9", "lazy-object-proxy==1.3.1", "six==1.12.0", "wrapt==1.11.1"]);
  expect(await folder.pins(`${mine} --constraints ${other}`)).toEqual(subset);
});

test.each(["projectreqs.txt", "projectreqs.txt --no-combine"])(
  "`%s` backtracks, or explains a conflict",
  async (line) => {
    await using folder = await Folder.create({ "projectreqs.txt": lines("astroid<1.6", "pylint>=1.5") }, { index });
    expect(await folder.pins(line)).toEqual(expect.arrayContaining(["astroid==1.4.9", "pylint==1.5.6"]));
    await using newer = await PythonIndex.start(RELEASES);
    const report = await folder.failure(`${line} --index-url ${newer.url}`);
    expect(report).toContain(
      lines(
        "No version of astroid could satisfy the following requirements:",
        "   projectreqs.txt requires astroid<1.6",
        "   pylint 1.9.4 (via projectreqs.txt (>=1.5)) requires astroid<2.0,>=1.6",
      ),
    );
  },
);

test.each(["", "--generate-hashes"])("pip installs a lock offline from --wheel-dir %s", async (flag) => {
  await using folder = await Folder.create({ "projectreqs.txt": PROJECT }, { index });
  await folder.files.write(
    "compiledreqs.txt",
    (await folder.run(`projectreqs.txt --wheel-dir .wheeldir ${flag}`)).stdout,
  );
  expect(readdirSync(folder.files.path(".wheeldir"))).toHaveLength(10);
  const pip = await managedPip(folder);
  await pip("install -r compiledreqs.txt --find-links .wheeldir --no-index");
  expect(await pip("check")).toContain("No broken requirements");
  expect(await pip("freeze")).toContain("astroid==1.6.5");
});
