import { readFileSync } from "node:fs";
import { FileServer } from "../e2e/file-server.js";
import { type Files, REPOSITORY, TestWorkspace } from "../e2e/rig.js";
import { type Modules, publish } from "../go/proxy.js";

const { version, toolchains } = JSON.parse(readFileSync(`${REPOSITORY}/examples/polyglot/rbs.lock`, "utf8"));
/** Those of Go 1.21.5 and Node.js 20.12.2, which spare a look at the channel. */
export const PINS = JSON.stringify({ version, toolchains });

export const goMod = (path: string, ...lines: string[]): string =>
  [`module ${path}`, "go 1.21", ...lines, ""].join("\n");

export function goFile(name: string, imports: readonly string[], body = ""): string {
  return `package ${name}\n\n${imports.map((path) => `import ${path.includes('"') ? path : `"${path}"`}\n`).join("")}\n${body}\n`;
}

/** A test that passes if the expression is true. */
export function goTest(name: string, test: string, imports: readonly string[], expression: string): string {
  return goFile(
    name,
    ["testing", ...imports],
    `func ${test}(t *testing.T) {\n\tif !(${expression}) {\n\t\tt.Fail()\n\t}\n}`,
  );
}

/** An expression that is true if the file can be found. It needs `os`. */
export const exists = (path: string): string => `func() bool { _, err := os.Stat(${path}); return err == nil }()`;

/** A repository that has never seen RBS, and the only proxy that it knows. `files` gets a `go.sum` for that. */
export async function goRepository(modules: Modules, files: (sums: string) => Files) {
  const { served, sums } = await publish(modules);
  const proxy = await FileServer.start(served);
  for (const [path, version] of Object.keys(modules).map((id) => id.split("@")))
    proxy.files.set(`/${path}/@v/${version}.info`, JSON.stringify({ Version: version }));
  const env = {
    GOPROXY: proxy.origin,
    GOENV: "off",
    GOPRIVATE: "",
    GONOPROXY: "",
    GOSUMDB: "off",
    GOFLAGS: "-modcacherw",
  };
  const workspace = await TestWorkspace.create(
    { ".go-version": "1.21.5\n", "rbs.lock": PINS, ...files(sums) },
    { env },
  );
  await workspace.remove("WORKSPACE.rbs");
  return {
    workspace,
    proxy,
    async [Symbol.asyncDispose]() {
      await workspace[Symbol.asyncDispose]();
      await proxy[Symbol.asyncDispose]();
    },
  };
}
