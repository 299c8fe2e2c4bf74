import { afterAll, beforeAll, expect, test } from "vitest";
import type { FileServer } from "../e2e/file-server.js";
import { startRegistry } from "../nodejs/registry.js";
import { Session } from "./session.js";

const build = (more = "") => `
nodejs_binary(name = "web", srcs = ["web.ts"], deps = [":pages", "//libs/money", "@external://router", ${more}])
nodejs_test(name = "job", srcs = ["job.ts"], deps = [":queue", "@external://cron"])
ts_library(name = "pages", srcs = ["pages.ts", ":stamp"])
ts_library(name = "queue", srcs = ["queue.ts"])
nodejs_binary(name = "script", srcs = ["script.js"], deps = ["@external://cron"])
genrule(name = "stamp", outs = ["version.ts"], cmd = "echo 'export const release = 1;' > $@")
`;

const typed = (name: string) => ({ files: { "index.d.ts": `export function ${name}(): number;\n` } });

let registry: FileServer;
let session: Session;
beforeAll(async () => {
  registry = await startRegistry({
    "@acme/router@1.0.0": typed("route"),
    "@acme/cron@1.0.0": typed("schedule"),
    "@acme/decimal@1.0.0": { files: { "index.d.ts": "export interface Decimal { digits: string }\n" } },
  });
  const packages = ["router", "cron", "decimal"].map(
    (name) => `nodejs_repository(name = "${name}", package = "@acme/${name}")`,
  );
  session = await Session.start({
    ".npmrc": `@acme:registry=${registry.origin}\n`,
    "WORKSPACE.rbs": ['load("@rbs//rules/typescript:lsp.rbs", "typescript_lsp_provider")', ...packages].join("\n"),
    // What the user has installed is no dependency.
    "node_modules/@acme/cron/index.d.ts": "export function schedule(): number;\n",
    "tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "strict": true, "lib": ["es2022"] } }',
    "app/tsconfig.json":
      '{ "extends": "../tsconfig.json", "compilerOptions": { "noUnusedLocals": true }, "include": ["none"] }',
    "app/BUILD.rbs": build(),
    "app/web.ts": 'import { price } from "@shop/money";\nprice();\n',
    "app/job.ts": "",
    "app/script.js": "",
    "app/pages.ts": "export function render() {}\n",
    "app/queue.ts": "export function enqueue() {}\n",
    "libs/money/BUILD.rbs":
      'ts_library(name = "money", srcs = ["index.ts"], package_name = "@shop/money", deps = ["@external://decimal"])',
    "libs/money/index.ts":
      'import type { Decimal } from "@acme/decimal";\nexport const price = (): Decimal => ({ digits: "1" });\n',
  });
});
afterAll(async () => {
  await session[Symbol.asyncDispose]();
  await registry[Symbol.asyncDispose]();
});

const membersOf = (file: string, module: string) => session.complete(file, `import * as it from "${module}";\nit.|`);

test("two files of one folder complete their own dependencies, and not the other's", async () => {
  const owners = {
    "app/web.ts": {
      "@acme/router": "route",
      "./pages.js": "render",
      "./version.js": "release",
      "@shop/money": "price",
    },
    "app/job.ts": { "@acme/cron": "schedule", "./queue.js": "enqueue" },
  };
  for (const [owner, modules] of Object.entries(owners))
    for (const [module, member] of Object.entries(modules))
      for (const file of Object.keys(owners))
        expect((await membersOf(file, module)).includes(member), `${module} in ${file}`).toBe(file === owner);
  expect(await membersOf("app/script.js", "@acme/cron")).toContain("schedule");
});

test("a dependency's types come with it, but its packages cannot be imported", async () => {
  expect(await session.complete("app/web.ts", 'import { price } from "@shop/money";\nprice().|')).toEqual(["digits"]);
  expect(await session.complete("app/web.ts", 'import "@acme/|";')).toEqual(["router"]);
});

test("definitions lead to sources, and not to what they become", async () => {
  expect(await session.definition("app/web.ts", 'import { price } from "@shop/money";\npri|ce')).toEqual([
    "libs/money/index.ts",
  ]);
  const [external] = await session.definition("app/web.ts", 'import { route } from "@acme/router";\nrou|te');
  expect(external).toMatch(/^\.rbs\/.*\/node_modules\/@acme\/router\/index\.d\.ts$/);
  expect(await session.workspace.read(external!)).toContain("function route");
});

test("references cover dependents", async () => {
  session.type("app/web.ts", 'import { render } from "./pages.js";\nrender();\n');
  await session.workspace.write("app/web.ts", 'import { render } from "./pages.js";\nrender();\n');
  expect(await session.references("app/pages.ts", "export function ren|der() {}\n")).toEqual([
    "app/pages.ts",
    "app/web.ts",
  ]);
});

test("the user's chain of tsconfig.json holds", async () => {
  session.type("app/web.ts", "const unused = 1;\nexport const f = (x) => [x, document];\n");
  const messages = await session.findings("app/web.ts", (found) => found.length >= 3);
  expect(messages.join("\n")).toMatch(/'unused' is declared[^]*implicitly has an 'any'[^]*Cannot find name 'document'/);
});

test("saving a BUILD file changes what an open file sees", async () => {
  session.type("app/web.ts", 'export { schedule } from "@acme/cron";\n');
  await session.findings("app/web.ts", (messages) => messages.some((message) => message.includes("@external://cron")));
  await session.workspace.write("app/BUILD.rbs", build('"@external://cron"'));
  await session.findings("app/web.ts", (messages) => messages.length === 0);
  expect(await membersOf("app/web.ts", "@acme/cron")).toContain("schedule");
});
