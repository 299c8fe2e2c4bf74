import { expect, test } from "vitest";
import type { Files } from "../../gen/files.js";
import { Facts, repositoryOf } from "../../gen/repository.js";
import { readProject } from "./projects.js";
import { chooseVersions } from "./version.js";

const NEEDS_LATER = '[project]\nrequires-python = ">=3.13"\n';

test.each<[Record<string, string>, string]>([
  [{}, "3.11.7"],
  [{ "api/.python-version": "# ours\ncpython-3.12.4\n", ".python-version": "3.9" }, "3.12.4"],
  [{ ".python-version": "3.13t\r\n" }, "3.13t"],
  [{ ".tool-versions": "nodejs 20\npython 3.10.13 3.9.18\n" }, "3.10.13"],
  [{ "mise.toml": '[tools]\npython = { version = "3.12" }\n' }, "3.12"],
  [{ "api/runtime.txt": "python-3.9.18" }, "3.9.18"],
  [{ "api/Pipfile": '[requires]\npython_version = "3.10"\n' }, "3.10"],
  [{ "api/pyproject.toml": NEEDS_LATER, ".python-version": "3.9" }, "3.13"],
])("%j chooses Python %s", (tree, version) => {
  const facts = new Facts({ text: (path: string) => tree[path] } as Files);
  const repository = repositoryOf(Object.keys(tree).sort(), undefined, facts);
  expect(chooseVersions(repository, [readProject(repository, "api")], [])).toEqual([version]);
});
