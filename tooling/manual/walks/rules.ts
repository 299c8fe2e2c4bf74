/** The pages for those who write rules, and configure them. */
import { expect } from "vitest";
import { FileServer, sha256 } from "../../e2e/file-server.js";
import { expectShownJson } from "../output.js";
import { exchangeIn } from "../pages.js";
import { act, check, run, SILENT, save, withBlock } from "../steps.js";
import type { Walk } from "../walk.js";

/** A worker whose output is the request that it got. Alone, it fails. */
const worker = (response: string): string => `#!/bin/bash
[ "$*" = "--quiet --persistent_worker" ] || exit 1
while read -r request; do
  [[ $request =~ \\"arguments\\":\\ ?\\[\\"[^\\"]*\\",\\ ?\\"([^\\"]*) ]] && echo "$request" > "\${BASH_REMATCH[1]}"
  cat <<'END'
${response}
END
done`;

const indented = (text: string): string => text.replace(/^(?=.)/gm, "    ");

export const RULE_WALKS: Walk[] = [
  {
    page: "docs/writing-rules.md",
    files: { "a.md": "a\n", "b.md": "b\n", "hello.py": 'print("hello")' },
    steps: [
      ...["_site_impl", "_script_impl", "_notes_impl"].map((block) => save(block, "BUILD.rbs")),
      check("rbs build //... && cat .rbs/bin/*/docs/summary.txt .rbs/bin/*/notes/notes.txt", "It has 2 lines\na\nb\n"),
      check("rbs run //:hello", /^hello$/m),
    ],
  },
  {
    page: "docs/workers.md",
    files: {
      "a.txt": "test",
      "BUILD.rbs": 'sh_binary(name = "compiler", srcs = ["compiler.sh"])\n',
    },
    steps: [
      save(
        "use_param_file",
        "BUILD.rbs",
        (text) => `def _impl(ctx):
    source, output = ctx.file.src, ctx.actions.declare_file("a.out")
${indented(text)}    return [DefaultInfo(files = depset([output]))]

compiled = rule(implementation = _impl, attrs = {
    "src": attr.label(allow_single_file = True),
    "_compiler": attr.label(default = ":compiler", executable = True, cfg = "exec"),
})
compiled(name = "a", src = "a.txt")`,
      ),
      withBlock("requestId", async (reader, text) => {
        const { request, response } = exchangeIn(text);
        await reader.workspace.write("compiler.sh", worker(response));
        expect(await reader.enter("rbs build //:a")).toContain("what the action's log holds");
        expectShownJson(await reader.enter("cat .rbs/bin/*/a/a.out"), request);
      }),
    ],
  },
  {
    page: "docs/configuration.md",
    files: {
      "tools/status.sh": "#!/bin/sh\necho STABLE_COMMIT abc",
      "app/BUILD.rbs": `load("@rbs//python/packaging.rbs", "py_wheel")
py_wheel(name = "wheel", distribution = "app", version = "{BUILD_EMBED_LABEL}+{STABLE_COMMIT}")`,
    },
    steps: [
      save('name = "banner"', "BUILD.rbs"),
      check("rbs build --define mode=release //:banner && cat .rbs/bin/*/banner/banner.txt", /^release$/m),
      save("string_flag(", "flags/BUILD.rbs"),
      save("constraint_setting(", "BUILD.rbs"),
      save(
        "transition(",
        "seen/BUILD.rbs",
        (text) => `${text}
colour = select({"//flags:green": "green", "//conditions:default": "red"})
libc = select({"//:musl": "musl", "//:glibc": "glibc"})
genrule(name = "inner", outs = ["seen.txt"], cmd = "echo " + colour + " " + libc + " > $@")
def _outer_impl(ctx):
    return [DefaultInfo(files = ctx.attr.dep[0].files)]
outer = rule(implementation = _outer_impl, attrs = {"dep": attr.label(cfg = green)})
outer(name = "outer", dep = ":inner")`,
      ),
      check("rbs build --platforms=//:alpine //seen:outer && cat .rbs/bin/*/seen/inner/seen.txt", /^green musl$/m),
      run("--stamp", ".whl"),
      check("rbs build --stamp --embed_label=1.2.4 --workspace_status_command=tools/status.sh //app:wheel.dist"),
      check("find .rbs/bin/ -name '*.whl'", "app-1.2.4+abc-py3-none-any.whl"),
    ],
  },
  {
    page: "docs/downloads.md",
    steps: [
      act(async (reader) => {
        const server = reader.keep(await FileServer.start());
        server.files.set("/downloads/note.txt", ({ headers }, response) => {
          const isKnown = headers.authorization === `Basic ${btoa("builder:two words")}`;
          response.writeHead(isKnown ? 200 : 401).end(isKnown ? "mirrored" : "");
        });
        reader.standIns.set("https://mirror.example.org", server.origin);
        reader.standIns.set("https://downloads.example.org", `${server.origin}/original`);
        reader.standIns.set("packages.example.org", "127.0.0.1");
        reader.export({ NETRC: reader.workspace.path("netrc") });
        const url = reader.fill("https://downloads.example.org/note.txt");
        await reader.workspace.write("WORKSPACE.rbs", `http_file(name = "note", url = "${url}")`);
      }),
      run("RBS_MIRRORS", SILENT),
      save("machine ", "netrc"),
      check("rbs build --no-daemon @note && cat rbs.lock", sha256("mirrored")),
    ],
  },
];
