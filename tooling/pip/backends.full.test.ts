import { afterAll, beforeAll, expect, test } from "vitest";
import { Folder } from "./folder.js";

const { PIP_INDEX_URL, PIP_CONFIG_FILE } = process.env;
const DYNAMIC = '[project]\nname = "demo"\ndynamic = ["version", "description"]\ndependencies = ["six==1.16.0"]\n';
const MODULE = { "demo/demo/__init__.py": '"""A demo."""\n__version__ = "4.2"\n' };

function backend(requirement: string, name: string): string {
  return `[build-system]\nrequires = ["${requirement}"]\nbuild-backend = "${name}"\n`;
}

let cache: Folder;
beforeAll(async () => {
  cache = await Folder.create({}, { cache: "shared" });
});
afterAll(() => cache[Symbol.asyncDispose]());

function withRealIndex(files: Record<string, string>): Promise<Folder> {
  return Folder.create(files, { cache, env: { PIP_NO_INDEX: undefined, PIP_INDEX_URL, PIP_CONFIG_FILE } });
}

test.each([
  ["flit", backend("flit_core<4", "flit_core.buildapi") + DYNAMIC],
  ["hatch", `${backend("hatchling", "hatchling.build")}${DYNAMIC}[tool.hatch.version]\npath = "demo/__init__.py"`],
  [
    "pdm",
    `${backend("pdm-backend", "pdm.backend")}${DYNAMIC}[tool.pdm.version]\nsource = "file"\npath = "demo/__init__.py"`,
  ],
  [
    "poetry",
    `${backend("poetry-core", "poetry.core.masonry.api")}[tool.poetry]\nname = "demo"\nversion = "4.2"\n[tool.poetry.dependencies]\nsix = "1.16.0"`,
  ],
])("a project of %s is built", async (_, text) => {
  await using folder = await withRealIndex({ ...MODULE, "demo/pyproject.toml": text });
  expect(await folder.pins("- --source demo", { input: "demo" })).toEqual(["demo==4.2", "six==1.16.0"]);
});

test("published sdists with no static metadata give the pins that their wheels give", async () => {
  await using folder = await withRealIndex({ "in.txt": "requests==2.31.0\npython-dateutil==2.8.2\nmarkupsafe==2.1.5" });
  const lock = await folder.compile("in.txt --no-binary requests,python-dateutil,markupsafe");
  expect(lock).toBe(await folder.compile("in.txt --only-binary :all:"));
});
