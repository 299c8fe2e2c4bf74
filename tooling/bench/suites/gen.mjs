import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { rbsTool } from "../build-tools.mjs";
import { alternate, execute, expectEqual, time } from "../measure.mjs";
import { ratioRow } from "../report.mjs";

export const title = "Generating BUILD files";

const COLD_MARK = 10;
const EDIT_MARK = 3;
const FILES_PER_FOLDER = 10;
/** Makes files of about 4 kB, which is the mean in this repository and in Python's standard library. */
const FUNCTIONS = 11;

const HASH = `
const { readdirSync, readFileSync } = require("node:fs");
const { createHash } = require("node:crypto");
for (const folder of readdirSync("lib"))
  for (const name of readdirSync("lib/" + folder))
    if (name !== "BUILD.rbs") createHash("sha256").update(readFileSync("lib/" + folder + "/" + name)).digest("hex");`;

const COMMENT = "Adds up the prices of the items that are in stock, and takes off the discount for large orders.";

const LANGUAGES = {
  Python: {
    manifests: { "lib/p0/__init__.py": "" },
    extension: "py",
    head: (_, folders) => [
      "import os",
      "import json",
      ...folders.map((one) => `from lib.p${one} import m0 as p${one}`),
    ],
    body: (name) => `
def ${name}(items, discount=0.1):
    """${COMMENT}"""
    total = 0
    for item in items:
        if item.stock > 0 and item.kind != "sample":
            total += item.price * item.count
    return {"total": round(total * (1 - discount), 2), "count": len(items)}
`,
  },
  Go: {
    manifests: { "go.mod": "module example.org/shop\n\ngo 1.21\n" },
    extension: "go",
    head: (own, folders) => [
      `package p${own}`,
      'import _ "os"',
      ...folders.map((one) => `import _ "example.org/shop/lib/p${one}"`),
    ],
    body: (name) => `
// ${COMMENT}
func ${name}(items []Item, discount float64) (float64, int) {
	total := 0.0
	for _, item := range items {
		if item.Stock > 0 && item.Kind != "sample" {
			total += item.Price * float64(item.Count)
		}
	}
	return total * (1 - discount), len(items)
}
`,
  },
  TypeScript: {
    manifests: { "package.json": '{ "name": "shop", "type": "module" }\n' },
    extension: "ts",
    head: (_, folders) => [
      'import "node:os";',
      ...folders.map((one) => `import * as p${one} from "../p${one}/m0.js";`),
    ],
    body: (name) => `
/** ${COMMENT} */
export function ${name}(items: readonly Item[], discount = 0.1): Sum {
  let total = 0;
  for (const item of items) {
    if (item.stock > 0 && item.kind !== "sample") total += item.price * item.count;
  }
  return { total: total * (1 - discount), count: items.length };
}
`,
  },
};

/** Cases, for each language: `cold`, `restart`, `body edit` and `import edit`. The last size is the number of files. */
export function measure(options) {
  return Object.keys(LANGUAGES).flatMap((language) => {
    const cases = ["cold", "restart", "body edit", "import edit"].filter((name) =>
      options.wants(`${language} ${name}`),
    );
    return cases.length === 0 ? [] : measureLanguage(options, language, cases);
  });
}

function measureLanguage(options, language, cases) {
  const { manifests, extension, head, body } = LANGUAGES[language];
  const folders = Math.max(10, Math.ceil(options.sizes.at(-1) / FILES_PER_FOLDER));
  const root = join(options.scratch, `gen-${extension}`);
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  const writeSource = (folder, file, { more = [], serial = 0 } = {}) => {
    const imported = folder === 0 ? [] : [...new Set([2, 3, 5].map((divisor) => Math.floor((folder - 1) / divisor)))];
    const functions = Array.from({ length: FUNCTIONS }, (_, at) => body(`total${folder}x${file}x${at + serial}`));
    write(
      `lib/p${folder}/m${file}.${extension}`,
      `${head(folder, [...imported, ...more]).join("\n")}\n${functions.join("")}`,
    );
  };
  for (const [path, text] of Object.entries(manifests)) write(path, text);
  for (let folder = 0; folder < folders; folder++)
    for (let file = 0; file < FILES_PER_FOLDER; file++) writeSource(folder, file);
  write("noop/BUILD.rbs", 'filegroup(name = "noop")\n');
  execute([process.execPath, options.cli, "init"], {
    cwd: root,
    env: { ...process.env, RBS_CACHE_DIR: join(options.scratch, "cache") },
  });

  const rbs = rbsTool(options, root);
  const fromStart = (name) => {
    const timings = alternate([rbs, { name: "hashing" }], options.slowRuns, (tool) => {
      if (tool !== rbs) return time([process.execPath, "-e", HASH], { cwd: root });
      rbs.stop();
      if (name === "cold") {
        rmSync(join(root, ".rbs"), { recursive: true, force: true });
        for (let folder = 0; folder < folders; folder++)
          rmSync(join(root, `lib/p${folder}/BUILD.rbs`), { force: true });
      }
      return rbs.run("gen");
    });
    return ratioRow(`${language} ${name}`, timings, "hashing", name === "cold" ? COLD_MARK : undefined);
  };
  const afterEdit = (name) => {
    writeSource(folders - 1, 1);
    rbs.run("gen");
    rbs.run("build", "//noop");
    const timings = alternate([rbs, { name: "no-op" }], options.runs, (tool, round) => {
      if (tool !== rbs) return rbs.run("build", "//noop");
      const isImport = name === "import edit";
      writeSource(folders - 1, 1, isImport ? { more: round % 2 === 0 ? [folders - 2] : [] } : { serial: round + 1 });
      const timing = rbs.run("gen");
      if (!isImport) expectEqual("what an edit of a body changed", timing.stdout, "");
      return timing;
    });
    return ratioRow(`${language} ${name}`, timings, "no-op", EDIT_MARK);
  };
  try {
    return cases.map((name) => (name.endsWith("edit") ? afterEdit(name) : fromStart(name)));
  } finally {
    rbs.stop();
  }
}
