import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { removeTree } from "@rbs/store/internal";
import { afterAll, expect, test } from "vitest";
import { buildWheel, type Distribution, type WheelSpec } from "../../../tooling/e2e/python-index.js";
import { installWheel } from "./install-wheel.js";
import { cpythonTarget, defaultSystem } from "./target.js";

const directory = mkdtempSync(join(tmpdir(), "rbs-install-"));
afterAll(() => removeTree(directory));
const SITE = "lib/python3.12/site-packages";
const target = cpythonTarget("3.12.1", defaultSystem("linux-amd64"));

function freshPrefix(): string {
  return join(mkdtempSync(join(directory, "with space-")), "prefix");
}

async function install({ filename, bytes }: Distribution, prefix = freshPrefix()): Promise<string> {
  const path = join(dirname(prefix), "download");
  writeFileSync(path, bytes);
  await installWheel(path, { filename, prefix, target });
  return prefix;
}

function contents(prefix: string): Record<string, { mode: number; text: string }> {
  const files = readdirSync(prefix, { recursive: true, encoding: "utf8" }).sort();
  return Object.fromEntries(
    files.flatMap((file) => {
      const facts = statSync(join(prefix, file));
      return facts.isFile()
        ? [[file, { mode: facts.mode & 0o777, text: readFileSync(join(prefix, file), "utf8") }]]
        : [];
    }),
  );
}

const SPREAD: WheelSpec = {
  name: "spread",
  entryPoints: "[console_scripts]\nspread-cli = spread.core:main [extra]\n[gui_scripts]\nSpread=spread.core:App.run\n",
  files: {
    "spread/core.py": "",
    "spread/a,b.txt": "",
    "spread/tool": { text: "", mode: 0o700 },
    "acme/cloud/part.py": "",
    "spread-1.0.data/purelib/spread/__init__.py": "",
    "spread-1.0.data/platlib/spread/fast.py": "",
    "spread-1.0.data/scripts/spread-run": "#!python -u\r\n# coding: utf-8\r\nprint('é')\r\n",
    "spread-1.0.data/scripts/plain": "#!/bin/sh\n",
    "spread-1.0.data/data/share/spread/spread.txt": "shared",
    "spread-1.0.data/headers/spread.h": "",
  },
};

test("lays a wheel out as a venv does, with the same bytes anywhere", async () => {
  const prefix = await install(await buildWheel(SPREAD));
  const files = contents(prefix);
  const modes = Object.entries(files).map(([file, { mode }]) => `${mode.toString(8)} ${file.replace(SITE, "SITE")}`);
  expect(modes).toEqual([
    "755 bin/Spread",
    "755 bin/plain",
    "755 bin/spread-cli",
    "755 bin/spread-run",
    "644 include/site/python3.12/spread/spread.h",
    "644 SITE/acme/cloud/part.py",
    ...["INSTALLER", "METADATA", "RECORD", "WHEEL", "entry_points.txt"].map(
      (x) => `644 SITE/spread-1.0.dist-info/${x}`,
    ),
    ...["__init__.py", "a,b.txt", "core.py", "fast.py"].map((name) => `644 SITE/spread/${name}`),
    "755 SITE/spread/tool",
    "644 share/spread/spread.txt",
  ]);
  expect(readdirSync(join(prefix, SITE)).sort()).toEqual(["acme", "spread", "spread-1.0.dist-info"]);
  expect(files["bin/plain"]?.text).toBe("#!/bin/sh\n");
  expect(files["bin/spread-run"]?.text).toMatch(/^#!\/bin\/sh\n# coding: utf-8\r\n.*\nprint\('é'\)\r\n$/);
  expect(contents(await install(await buildWheel(SPREAD)))).toEqual(files);
});

test("RECORD lists every file as installed", async () => {
  const files = contents(await install(await buildWheel(SPREAD)));
  const rows = files[`${SITE}/spread-1.0.dist-info/RECORD`]!.text.trimEnd().split("\n");
  const script = Buffer.from(files["bin/spread-run"]!.text);
  const digest = createHash("sha256").update(script).digest("base64url");
  expect(rows).toHaveLength(Object.keys(files).length);
  expect(rows).toContain(`../../../bin/spread-run,sha256=${digest},${script.length}`);
  expect(rows).toContain("spread-1.0.dist-info/RECORD,,");
  expect(rows).toContainEqual(expect.stringMatching(/^"spread\/a,b.txt",sha256=/));
});

test("a script runs the python beside it", async () => {
  const bin = join(await install(await buildWheel(SPREAD)), "bin");
  writeFileSync(join(bin, "python"), '#!/bin/sh\nprintf "%s|" "$@"', { mode: 0o755 });
  const options = { env: {}, encoding: "utf8" } as const;
  expect(execFileSync(join(bin, "spread-cli"), ["a b"], options)).toBe(`${bin}/spread-cli|a b|`);
  expect(execFileSync("/bin/sh", ["spread-run"], { ...options, cwd: bin })).toBe("-u|spread-run|");
});

test.each<[Partial<WheelSpec>, string]>([
  [{ entryPoints: "[console_scripts]\n../up = a:b" }, "outside `bin`"],
  [{ entryPoints: "[console_scripts]\nrun = a.b" }, "not `module:function`"],
  [{ files: { "demo-1.0.data/other/x": "" } }, "is not under `purelib`"],
  [{ files: { "demo-1.0.data/data/bin": "", "demo-1.0.data/scripts/x": "" } }, "both a file and a folder"],
  [{ files: { "demo-1.0.dist-info/WHEEL": "Wheel-Version: 2.0" } }, "version 2.0"],
  [{ files: { "demo-1.0.dist-info/METADATA": "Name: demo\nVersion: 2" } }, "says that it is `demo` 2"],
  [{ files: { "demo-2.0.dist-info/METADATA": "" } }, "more than one `.dist-info`"],
])("refuses %j and leaves nothing", async (spec, message) => {
  const prefix = freshPrefix();
  await expect(install(await buildWheel({ name: "demo", ...spec }), prefix)).rejects.toThrow(message);
  expect(readdirSync(prefix)).toEqual([]);
});

test("refuses a path that leaves the folder", async () => {
  const wheel = await buildWheel({ name: "demo", files: { "up/up/stray": "" } });
  const bytes = Buffer.from(wheel.bytes.toString("latin1").replaceAll("up/up/", "../../"), "latin1");
  const prefix = freshPrefix();
  await expect(install({ ...wheel, bytes }, prefix)).rejects.toThrow("../../stray");
  expect(readdirSync(dirname(prefix), { recursive: true }).sort()).toEqual(["download", "prefix"]);
});
