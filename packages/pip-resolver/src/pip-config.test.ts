import type { Environment } from "@rbs/base";
import { expect, test } from "vitest";
import type { IndexSettings } from "./index-settings.js";
import { readPipConfig, readPipPolicy, withPipNetwork } from "./pip-config.js";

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

test("the settings that choose releases are given as options", () => {
  const env = { HOME: "/me", PIP_PRE: "1", PIP_ONLY_BINARY: ":all:", PIP_CONSTRAINT: "~/a.txt b.txt" };
  expect(readPipPolicy(env, { read: () => undefined }).map(({ name, value }) => `${name} ${value}`)).toEqual([
    "--only-binary :all:",
    "--constraint /me/a.txt",
    "--constraint b.txt",
    "--pre ",
  ]);
});

test("pip's network settings apply unless ours are set", () => {
  const env = { PIP_DEFAULT_TIMEOUT: "90", PIP_RETRIES: "9", RBS_HTTP_RETRIES: "1", PIP_PROXY: "proxy.example.org:80" };
  expect(withPipNetwork(env, { read: () => undefined })).toMatchObject({
    RBS_HTTP_TIMEOUT: "90",
    RBS_HTTP_RETRIES: "1",
    https_proxy: "proxy.example.org:80",
  });
});
