import type { Environment } from "@rbs/base";
import { expect, test } from "vitest";
import type { IndexSettings } from "./index-settings.js";
import { readPipConfig } from "./pip-config.js";

function settings(files: Record<string, string>, env: Environment = {}): IndexSettings {
  const read = (path: string): Buffer | undefined => (path in files ? Buffer.from(files[path]!) : undefined);
  return readPipConfig({ HOME: "/me", ...env }, { os: "linux", read });
}

const FILES = {
  "/etc/pip.conf": "[global]\nindex-url = system\ncert = ~/ca.pem\n[install]\nno-index = yes",
  "/me/.pip/pip.conf": "[global]\nindex-url = legacy",
  "/me/.config/pip/pip.conf": "; mine\n[global]\nindex_url: user\nno-index = no\nfind-links =\n  a\n  # b\n  ~/c\n",
  "/chosen": "[global]\nextra-index-url = one two\n[freeze]\nindex-url = other",
};

test("later files win, and a command's section beats [global]", () => {
  expect(settings(FILES)).toEqual({
    indexUrl: "user",
    extraIndexUrls: [],
    findLinks: ["a", "/me/c"],
    noIndex: true,
    cert: "/me/ca.pem",
  });
  expect(settings(FILES, { XDG_CONFIG_HOME: "/elsewhere" }).indexUrl).toBe("legacy");
});

test("PIP_CONFIG_FILE takes the place of the user's files, and the null device of all", () => {
  const chosen = settings(FILES, { PIP_CONFIG_FILE: "/chosen" });
  expect(chosen).toMatchObject({ indexUrl: "system", extraIndexUrls: ["one", "two"], findLinks: [] });
  expect(settings(FILES, { PIP_CONFIG_FILE: "/dev/null" })).toMatchObject({ indexUrl: undefined, noIndex: false });
});

test("variables beat files, unless they are empty", () => {
  const env = { PIP_INDEX_URL: "", PIP_NO_INDEX: "0", PIP_FIND_LINKS: "x y" };
  expect(settings(FILES, env)).toMatchObject({ indexUrl: "user", noIndex: false, findLinks: ["x", "y"] });
});

test("bad settings are refused by name", () => {
  expect(() => settings({}, { PIP_NO_INDEX: "maybe" })).toThrow("`PIP_NO_INDEX`");
  const location = { file: "/etc/pip.conf", line: 1, text: "index-url = https://example.org" };
  expect(() => settings({ "/etc/pip.conf": "index-url = https://me:secret@example.org" })).toThrow(
    expect.objectContaining({ location }),
  );
});
