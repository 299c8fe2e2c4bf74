import type { UserFiles } from "../../packages/external-deps/src/ecosystem.js";

const SHA256 = "ab".repeat(32);
const INTEGRITY = `sha512-${"A".repeat(86)}==`;
const WHEEL = "https://files.test/a-1.0-py3-none-any.whl";

/** A small, valid file of each kind that lists packages. */
export const MANIFESTS = {
  "requirements.txt": `# café
--index-url https://u:\${TOKEN}@index.test/simple
-c constraints.txt
a[b]==1.0 ; os_name == "posix" \\
    --hash=sha256:${SHA256}
    # via c
-e "./d[e]"
https://files.test/f-1.zip#egg=f
`,
  "pip.conf": "; café\n[global]\nindex-url = https://index.test/simple\nfind-links =\n    a\n    b\n",
  "uv.lock": `version = 1
requires-python = ">=3.9"

[[package]]
name = "a"
version = "1.0"
source = { registry = "https://index.test/simple" }
wheels = [{ url = "${WHEEL}", hash = "sha256:${SHA256}" }]

[[package]]
name = "app"
version = "0"
source = { virtual = "." }
dependencies = [{ name = "a", marker = "os_name == 'posix'" }]
`,
  "poetry.lock": `[[package]]
name = "a"
version = "1.0"
python-versions = "^3.9 || ~2.7"
groups = ["main"]
markers = "os_name == 'posix'"
files = [{file = "a-1.0-py3-none-any.whl", hash = "sha256:${SHA256}"}]

[metadata]
lock-version = "2.1"
content-hash = "0"
`,
  "pylock.toml": `lock-version = "1.0"

[[packages]]
name = "a"
version = "1.0"
marker = "os_name == 'posix'"
wheels = [{ url = "${WHEEL}", hashes = { sha256 = "${SHA256}" } }]
`,
  "package-lock.json": `{
  "lockfileVersion": 3,
  "packages": {
    "": {"dependencies": {"a": "^1"}},
    "node_modules/a": {"version": "1.0.0", "integrity": "${INTEGRITY}", "dependencies": {"b": "2"}},
    "node_modules/a/node_modules/b": {"version": "2.0.0", "resolved": "https://files.test/b.tgz", "os": ["linux"]}
  }
}
`,
  "pnpm-lock.yaml": `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      a:
        specifier: ^1
        version: 1.0.0(a@1.0.0)
packages:
  a@1.0.0:
    resolution: {integrity: ${INTEGRITY}}
snapshots:
  a@1.0.0(a@1.0.0): {}
`,
  "yarn.lock": `# yarn lockfile v1

a@^1, "a@1":
  version "1.0.0"
  resolved "https://files.test/a/-/a-1.0.0.tgz#ab"
  integrity ${INTEGRITY}
  dependencies:
    a "1"
`,
  "berry/yarn.lock": `__metadata:
  version: 8

"a@npm:^1":
  version: 1.0.0
  resolution: "a@npm:1.0.0::__archiveUrl=https%3A%2F%2Ffiles.test%2Fa.tgz"
  conditions: os=linux & cpu=x64

"app@workspace:.":
  version: 0.0.0-use.local
  resolution: "app@workspace:."
  dependencies:
    a: "npm:^1"
`,
  "bun.lock": `{
  "lockfileVersion": 1, // café
  "workspaces": {"": {"name": "app", "dependencies": {"a": "^1",},},},
  "packages": {
    "a": ["a@1.0.0", "", {}, "${INTEGRITY}"], /* b */
  }
}
`,
  "go.mod": `module "host.test/app" // café

go 1.21

require (
\thost.test/a v1.2.3 // indirect
)
exclude host.test/a v1.0.0
replace host.test/a v1.2.3 => ./a
`,
  "go.work": "go 1.21\n\nuse (\n\t./a\n)\nreplace host.test/a => host.test/b v1.0.0\n",
  "go.sum": `host.test/a v1.2.3 h1:${"A".repeat(43)}=\nhost.test/a v1.2.3/go.mod h1:${"A".repeat(43)}=\n`,
};

export const PACKAGE_JSON = '{\n  "name": "app",\n  "dependencies": {"a": "^1"}\n}\n';

/** A project that has the one file, and a `package.json` beside it. */
export function userFiles(lock: string, bytes: Buffer, manifest: Buffer = Buffer.from(PACKAGE_JSON)): UserFiles {
  const files = new Map([
    [lock, bytes],
    [lock.replace(/[^/]+$/, "package.json"), manifest],
  ]);
  const byPath = (path: string) => ({ path, bytes: files.get(path) });
  return { root: "/project", byPath, byLabel: byPath, list: () => [], content: async () => undefined };
}
