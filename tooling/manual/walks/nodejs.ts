/** The pages whose examples need npm's packages. */
import { lintedProject } from "../../lint/project.js";
import { PYTHON_LOCK } from "../pins.js";
import { check, run, save, shows, write } from "../steps.js";
import type { Walk } from "../walk.js";

const page = "docs/nodejs.md";
const manifest = (dependencies: Record<string, string>, more: object = {}): string =>
  JSON.stringify({ name: "app", private: true, dependencies, ...more });

/** The date keeps newer releases out. */
const LOCK = check("npm install --package-lock-only --ignore-scripts --no-audit --before 2025-11-01");
const NPM =
  'nodejs_toolchain(name = "nodejs", version = "20.12.2")\nnpm_lock(name = "npm", lock = "//:package-lock.json")\n';
const VITEST = { vite: "6", vitest: "3", zod: "3", typescript: "5.9.3" };
const testOf = (module: string): string =>
  `import { expect, test } from "vitest";\nimport { total } from "./${module}.js";\ntest("total", () => expect(total).toBe(3));\n`;

const SHFMT = `load("@rbs//core:lint.rbs", "lint_command", "linter")
shfmt_aspect, _test, _fixer, _Info = linter(
    name = "shfmt",
    group = "shfmt",
    roles = ["lint"],
    extensions = ["sh"],
    providers = [],
    config = Label("//tools:config"),
    attrs = {"_tool": attr.label(default = "//tools:shfmt", executable = True, cfg = "exec")},
    command = lambda ctx, job: lint_command(ctx.attr._tool, lambda _: job.srcs),
)`;

export const NODEJS_WALKS: Walk[] = [
  {
    page,
    about: "compiling, and programs of packages",
    files: {
      "package.json": manifest({ ...VITEST, express: "4", "@types/express": "4", esbuild: "0.25" }, { type: "module" }),
      "libs/money/BUILD.rbs": 'ts_library(name = "money", srcs = ["index.ts"], package_name = "@shop/money")',
      "libs/money/index.ts": "export const one = 1;\n",
      "shop/orders.ts":
        'import { z } from "zod";\nimport { one } from "@shop/money";\nexport const total: number = z.number().parse(one + 2);\n',
      "shop/orders.test.ts": testOf("orders"),
      "shop/server.ts":
        'import express from "express";\nimport { total } from "./orders.js";\nconsole.log(typeof express(), total);\n',
      "page/page.js": "console.log( 1 + 1 );\n",
    },
    steps: [
      LOCK,
      save("nodejs_toolchain("),
      save("ts_library(name"),
      check("rbs test //shop/... && rbs run //shop:server", /1 passed[^]*^function 3$/m),
      save("npm_binary(", "page/BUILD.rbs"),
      check("rbs build //page:small && cat .rbs/bin/*/page/small/page.min.js", "console.log(2);"),
      check(
        `{ echo '{"command": "status"}'; tail -f /dev/null; } | rbs run //page:tsserver --disableAutomaticTypingAcquisition`,
        { until: '"version":"5.9.3"' },
      ),
      write({
        "libs/cart/BUILD.rbs": 'ts_library(name = "cart", srcs = ["index.ts"], deps = ["//libs/money"])',
        "libs/cart/index.ts": 'export { one } from "@shop/money";\n',
      }),
      check("sed -i 's|//libs/money|//libs/cart|' shop/BUILD.rbs"),
      shows("is imported, but not declared", "rbs build //shop:orders", 1),
    ],
  },
  {
    page,
    about: "install scripts",
    files: {
      "package.json": manifest({ esbuild: "0.25", bufferutil: "4" }),
      "BUILD.rbs": 'nodejs_binary(name = "main", srcs = ["main.js"], deps = ["@npm//esbuild", "@npm//bufferutil"])',
      "main.js": 'console.log(require("esbuild").transformSync("1+1").code, typeof require("bufferutil").mask);',
    },
    steps: [LOCK, save("allow_scripts", "WORKSPACE.rbs"), check("rbs run //:main", /1 \+ 1;\s+function/)],
  },
  {
    page,
    about: "a project's own tools",
    files: {
      "WORKSPACE.rbs": NPM,
      "package.json": manifest(VITEST),
      "tsconfig.json": "{}",
      "src/cart.ts": 'import { z } from "zod";\nexport const total = z.number().parse(3);\n',
      "src/cart.test.ts": testOf("cart"),
    },
    steps: [LOCK, save("npm_project(", "BUILD.rbs"), check("rbs test //:src_test", "1 passed")],
  },
  {
    page: "docs/frontends.md",
    files: {
      "WORKSPACE.rbs": `${NPM.replace("//:", "//web:")}pip_parse(name = "pip", requirements_lock = "//:requirements.txt")`,
      "requirements.txt": PYTHON_LOCK,
      "web/package.json": manifest({ vite: "6" }, { type: "module", scripts: { build: "vite build", dev: "vite" } }),
      "web/vite.config.ts": "export default {};\n",
      "web/index.html": '<script type="module" src="/src/main.ts"></script>',
      "web/src/main.ts": 'console.log("from the page" as string);\n',
      "api/BUILD.rbs": 'py_library(name = "app", srcs = ["app.py"], deps = ["@pip//flask"])\n',
      "api/app.py": "import flask\n\napp = flask.Flask(__name__)\n",
    },
    steps: [
      check("cd web"),
      LOCK,
      check("cd .."),
      save("npm_script("),
      check("rbs build //web:site && grep -rh 'from the page' .rbs/bin/*/web/site/", 'console.log("from the page")'),
      check("rbs run //web:dev", { until: "Local" }),
      save("py_dev_server(", "api/BUILD.rbs"),
      check("rbs run //api:dev --port=0", { until: "Running on http" }),
    ],
  },
  {
    page: "docs/adding-packages.md",
    files: {
      "WORKSPACE.rbs": `${NPM.replace("//:", "//web:")}go_modules(name = "go_deps", go_mod = "//api:go.mod")`,
      "web/package.json": manifest({}),
      "web/package-lock.json": '{"name": "app", "lockfileVersion": 3, "packages": {"": {"name": "app"}}}',
      "api/go.mod": "module example.org/api\n\ngo 1.21\n",
    },
    steps: [
      check("export npm_config_before=2025-11-01"),
      run("rbs", "@npm//vitest", "@go_deps//github.com/google/uuid"),
      check("cat web/package.json api/go.mod", /devDependencies[^]*vitest[^]*uuid v1.6.0/),
    ],
  },
  {
    page: "docs/linting.md",
    files: lintedProject({
      "web/eslint.config.mjs": 'export default [{ rules: { "prefer-const": "error" } }];\n',
      "web/.prettierrc": "{}\n",
      "web/BUILD.rbs": 'nodejs_library(name = "web", srcs = ["main.js"])',
      "web/main.js": "export const one = 1;\n",
      "api/BUILD.rbs": 'go_binary(name = "server", srcs = ["main.go"])\n',
      "api/main.go": "package main\n\nfunc main() {}\n",
      "tools/lint.rbs": SHFMT,
      "tools/BUILD.rbs": `sh_binary(name = "shfmt", srcs = ["shfmt.sh"])
filegroup(name = "none")
label_flag(name = "config", build_setting_default = ":none")`,
      "tools/shfmt.sh": 'echo "looked at $*"; exit 1',
    }),
    steps: [
      run("--fix", "", write({ "web/main.js": "let   two = 2;\nexport { two };\n" }), "web/main.js"),
      check("cat web/main.js", "const two = 2;\n"),
      write({ "web/main.js": "export const   three = 3\n" }),
      run("eslint_checks", "", "web/main.js"),
      save("go_vet_test(", "api/BUILD.rbs"),
      check("rbs test //api:vet", "1 passed"),
      save("shfmt_aspect"),
      check("rbs lint //tools/...", { prints: "looked at tools/shfmt.sh", status: 1 }),
    ],
  },
];
