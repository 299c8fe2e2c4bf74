/** The pages about what comes from outside the workspace, and what leaves it. */
import { FileServer, sha256, tarGzOf } from "../../e2e/file-server.js";
import { LOOPBACK_ONLY, publishBase, startRegistry } from "../../shipping/registry.js";
import { PYTHON_LOCK } from "../pins.js";
import { act, check, run, save, showsJson } from "../steps.js";
import type { Walk } from "../walk.js";

const LINT = "#!/bin/sh\necho linted\n";

const COMPILER = `def _compiler_impl(ctx):
    return [platform_common.ToolchainInfo(name = ctx.label.name)]
compiler = rule(implementation = _compiler_impl)
compiler(name = "linux_compiler")

def _user_impl(ctx):
    print("compiled by", ctx.toolchains["//toolchains:compiler"].name)
user = rule(implementation = _user_impl, toolchains = ["//toolchains:compiler"])
user(name = "user")
`;

export const TOOL_WALKS: Walk[] = [
  {
    page: "docs/tools.md",
    files: { "WORKSPACE.rbs": 'register_toolchains("//toolchains:all")\n', "toolchains/BUILD.rbs": COMPILER },
    steps: [
      act(async (reader) => {
        const server = reader.keep(await FileServer.start({ "/lint-2.1": LINT }));
        server.files.set("/plan-1.7-linux.tar.gz", await tarGzOf({ plan: "#!/bin/sh\necho planned\n" }));
        for (const rock of ["inspect-3.1.3", "busted-2.2.0", "team/say-1.4"]) {
          server.files.set(`/${rock}.tar.gz`, await tarGzOf({ "package/lib/init.lua": `-- ${rock}\n` }));
        }
        reader.standIns.set("https://example.org", server.origin).set('"..."', `"${sha256(LINT)}"`);
      }),
      save("conda_tool(", "WORKSPACE.rbs"),
      check("rbs run @protoc -- --version && rbs run @lint && rbs run @plan", /libprotoc 28[^]*linted[^]*planned/),
      save("toolchain_type(", "toolchains/BUILD.rbs"),
      check("rbs build //toolchains:user", "compiled by linux_compiler"),
      save("lua_rocks", "WORKSPACE.rbs"),
      check(
        "rbs build @rocks//busted @external://say && cat .rbs/external-deps/*/lua/*/init.lua",
        /busted-2.2.0[^]*inspect-3.1.3[^]*team\/say-1.4/,
      ),
    ],
  },
  {
    page: "docs/lock-file.md",
    files: { "WORKSPACE.rbs": 'python_toolchain(name = "python", version = "3.11.7")' },
    steps: [check("rm rbs.lock && rbs run @python -- -V"), showsJson('"toolchains"', "cat rbs.lock", "file", "size")],
  },
  {
    page: "docs/shipping.md",
    files: {
      "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")',
      "requirements.txt": PYTHON_LOCK,
      "app/server.py": 'import flask, sys\nprint("serving", *sys.argv[1:])\n',
    },
    needs: ["docker-registry", "skopeo", "umoci"],
    steps: [
      act(async (reader) => {
        const registry = reader.keep(await startRegistry());
        reader.export(LOOPBACK_ONLY);
        reader.standIns.set("registry.example.org/debian@sha256:...", await publishBase(reader.workspace, registry));
        reader.standIns.set("registry.example.org", registry.host);
      }),
      save("oci_image(", "app/BUILD.rbs"),
      check("git init -q && git commit -qm first --allow-empty"),
      run("rbs export", "dist", "serving --port 8000"),
      run("//app:push", "/team/server@sha256:", "/staging/server@sha256:"),
    ],
  },
];
