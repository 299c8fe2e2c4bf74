import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Files, REPOSITORY } from "../e2e/rig.js";

const { toolchains } = JSON.parse(readFileSync(join(REPOSITORY, "examples/polyglot/rbs.lock"), "utf8")) as {
  toolchains: unknown;
};

/** Pins Go, Java, Node.js and Python, so that none is solved. */
export const PINNED: Files = { "rbs.lock": JSON.stringify({ version: 1, toolchains }) };

export const TOOLCHAINS = `go_toolchain(name = "go", version = "1.21.5")
java_toolchain(name = "java", version = "17.0.11")
nodejs_toolchain(name = "nodejs", version = "20.12.2")
python_toolchain(name = "python", version = "3.11.7")
`;

const fixture = (name: string): [string, Buffer] => [
  name,
  readFileSync(join(import.meta.dirname, "testdata/shop", name)),
];

/** A vite application in `web`, with a workspace package of raw sources, `ui`, and one that is compiled, `money`. */
export const SHOP: Files = {
  ...PINNED,
  ...Object.fromEntries(
    ["package.json", "package-lock.json", "web/package.json", "ui/package.json", "money/package.json"].map(fixture),
  ),
  "WORKSPACE.rbs": `${TOOLCHAINS}npm_lock()\n`,
  "BUILD.rbs": "",
  "ui/BUILD.rbs": `ts_library(name = "ui", srcs = glob(["src/**"]), deps = ["@npm//ms"], visibility = ["//visibility:public"])`,
  "ui/src/index.ts": `import ms from "ms";\nimport "./look.css";\nexport { word } from "./word";\nexport const minute: string = ms(60000);\n`,
  "ui/src/word.ts": `export const word: string = "raw-word";\n`,
  "ui/src/look.css": "body { color: #123456; }\n",
  "money/BUILD.rbs": `ts_library(name = "money", srcs = ["src/index.ts"], visibility = ["//visibility:public"])`,
  "money/tsconfig.json": `{ "compilerOptions": { "module": "nodenext", "rootDir": "src", "outDir": "lib" } }`,
  "money/src/index.ts": `export const currency: string = "built-euro";\n`,
  "web/index.html": `<!doctype html><title>Shop</title><script type="module" src="/src/main.ts"></script>`,
  "web/src/main.ts": `import { currency } from "@shop/money";
import { minute, word } from "@shop/ui";
document.body.textContent = [word, minute, currency, import.meta.env.VITE_MOOD].join(" ");
`,
  "web/BUILD.rbs": `package(default_visibility = ["//visibility:public"])
npm_script(name = "site", srcs = glob(["index.html", "src/**"]), out = "static", env = {"VITE_MOOD": "set-mood"})
npm_dev_server(name = "dev")
`,
};
