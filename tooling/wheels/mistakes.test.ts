import { execFileSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { built } from "../rules/workspace.js";
import { hasVectors, LOADS, pinnedPython, vectors } from "./wheels.js";

/** Attributes that are laid over those of a sound wheel, and what the error must say. */
const MISTAKES = [
  ['version = "one"', '`version` cannot be "one"'],
  ['version = "one-{KEY}"', '`version` cannot be "one-{KEY}"'],
  ['version = "$(VERSION)"', "--define VERSION="],
  ['version = "{BUILD_EMBED_LABEL}", stamp = 1', /`version` is .* stamped as ''[^]*pass --embed_label/],
  ['version = "1.{NUMBER}", stamp = 1', "`version` uses `{NUMBER}`, which is not a status key"],
  ['distribution = "my shop"', '`distribution` cannot be "my shop"'],
  ['distribution = "café"', "`distribution` cannot be"],
  ['distribution = "a-{BUILD_EMBED_LABEL}", stamp = 1', /`distribution` is .* stamped as 'a-'/],
  ['platform = "linux-x86_64"', '`platform` cannot be "linux-x86_64"'],
  ['summary = "a\\nRequires-Dist: b"', "`summary` cannot hold a line break"],
  ['project_urls = {"a": "b\\rc"}', "`project_urls` cannot hold a line break"],
  ['project_urls = {"a, b": "c"}', "`project_urls` cannot have 'a, b'"],
  ['requires = ["flask=3"]', "`requires` has 'flask=3'"],
  ['extra_requires = {"a b": []}', "`extra_requires` cannot have the key 'a b'"],
  ['python_requires = "3.9"', "`python_requires` cannot be '3.9'"],
  ['description_content_type = "markdown"', "`description_content_type` cannot be"],
  ['description_file = "latin.txt"', "`description_file` is not a text in UTF-8"],
  ['console_scripts = {"a": "b"}', "`console_scripts` has 'a = b'"],
  [
    'console_scripts = {"a": "b:c"}, entry_points = {"console_scripts": ["a = b:d"]}',
    "`console_scripts` gives `a` a second meaning",
  ],
  ['deps = ["a/x.py", "b/x.py"], strip_path_prefixes = ["a", "b"]', "`strip_path_prefixes` put two files at `x.py`"],
  ['data_files = {"a/x.py": "data/", "b/x.py": "data/"}', "`data_files` puts two files at `data/x.py`"],
  ['deps = ["a/x.py"], data_files = {"b/x.py": "purelib/a/"}', "`a/x.py` of `deps` and `b/x.py` of `data_files`"],
  ['deps = ["a/x.py"], data_files = {"b/x.py": "purelib/a"}', "two files would be at `a`"],
  ['data_files = {"a/x.py": "etc/x"}', "`data_files` cannot put"],
  ['extra_distinfo_files = {"a/x.py": "../x"}', "`extra_distinfo_files` cannot put"],
  ['extra_distinfo_files = {"a/x.py": "RECORD"}', "`extra_distinfo_files` and the wheel's own `RECORD`"],
] as const;

const SECRETS = `${LOADS}
py_wheel(name = "sound", distribution = "a", version = "1")
py_library(name = "twine")
py_wheel(name = "argument", distribution = "a", version = "1", twine = ":twine", publish_args = ["-p", "hunter2"])
py_wheel_publisher(name = "address", wheel = ":sound", repository_url = "http://me:hunter2@127.0.0.1:1/")
`;

const NAMES = `load("@rbs//python/private/wheel:names.rbs", "normal_name", "normal_version")
def _impl(ctx):
    cases = json.decode(ctx.file.read("cases.json"))
    out = ctx.actions.declare_file("out.json")
    ctx.actions.write(out, json.encode([[normal_version(text) for text in cases[0]], [normal_name(text) for text in cases[1]]]))
    return [DefaultInfo(files = depset([out]))]
names = rule(implementation = _impl)
`;

const PACKER = `import json, sys, metadata, names
def is_requirement(text):
    try:
        return bool(metadata._requirement(text, ""))
    except names.Mistake:
        return False
versions, requirements = json.load(sys.stdin)
print(json.dumps([list(map(names.normal_version, versions)), list(map(is_requirement, requirements))]))
`;

describe("a wheel's mistakes", () => {
  let workspace: TestWorkspace;
  beforeAll(async () => {
    const targets = MISTAKES.map(([attributes], index) => {
      const defaults = ["distribution", "version"].filter((name) => !attributes.startsWith(name));
      return `py_wheel_rule(name = "w${index}", ${defaults.map((name) => `${name} = "1", `).join("")}${attributes})\n`;
    });
    workspace = await TestWorkspace.create({
      ...pinnedPython(),
      "BUILD.rbs": LOADS + targets.join(""),
      "a/x.py": "a",
      "b/x.py": "b",
      "latin.txt": Buffer.from("café", "latin1"),
      "secrets/BUILD.rbs": SECRETS,
      "names/BUILD.rbs": 'load(":names.rbs", "names")\nnames(name = "names")',
      "names/names.rbs": NAMES,
    });
  });
  afterAll(() => workspace[Symbol.asyncDispose]());

  test("each is an error at its target that names the attribute", async () => {
    const { errors } = await workspace.json("build", "-k", "//:all");
    for (const [index, [attributes, expected]] of MISTAKES.entries()) {
      const error = errors.find(({ location }) => location?.file === "BUILD.rbs" && location.line === index + 3);
      expect.soft([error?.message, error?.detail, error?.hint].join("\n"), attributes).toMatch(expected);
    }
  });

  test("a password in a BUILD file is refused, and not shown", async () => {
    const { status, stderr } = await workspace.rbs("build", "-k", "//secrets:argument.publish", "//secrets:address");
    expect(status).toBe(1);
    expect(stderr).toContain("`publish_args` holds a password");
    expect(stderr).toContain("`repository_url` holds a password");
    expect(stderr).not.toContain("hunter2");
  });

  test.skipIf(!hasVectors)("versions, names and requirements are judged as the vectors in ../shared are", async () => {
    const [versions, names, requirements] = ["versions", "names", "requirements"].map(vectors);
    const inputs = (cases) => cases.map(({ input }) => input);
    const normal = versions.map(({ normalized }) => normalized ?? null);
    await workspace.write("names/cases.json", JSON.stringify([inputs(versions), inputs(names)]));
    expect(JSON.parse(await built(workspace, "//names"))).toEqual([
      normal,
      names.map(({ valid, canonical }) => (valid ? canonical.replaceAll("-", "_") : null)),
    ]);

    const printed = execFileSync(workspace.path(".rbs/toolchains/python3.11/bin/python"), ["-Bc", PACKER], {
      cwd: `${REPOSITORY}/packages/rules/src/library/python/private/wheel`,
      input: JSON.stringify([inputs(versions), inputs(requirements)]),
    });
    const [stamped, accepted] = JSON.parse(printed.toString());
    expect(stamped).toEqual(normal);
    expect(
      requirements.filter(({ input, valid }, index) => valid !== accepted[index] && !input.endsWith("\n")),
    ).toEqual([]);
  });
});
