/** The pages about commands that serve every language. */
import { act, check, replay, run, save, shows, showsJson, standIn, write } from "../steps.js";
import type { Walk } from "../walk.js";

const APP = {
  "app/BUILD.rbs": `sh_binary(name = "server", srcs = ["server.sh"])
sh_test(name = "test", srcs = ["test.sh"])
`,
  "app/server.sh": 'echo "serving $*"',
  "app/test.sh": 'echo "testing $TESTBRIDGE_TEST_ONLY"',
};

/** A genrule that copies its source. */
const copying = (name: string, source: string): string =>
  `genrule(name = "${name}", srcs = ["${source}"], outs = ["${name}.csv"], cmd = "cp $< $@")\n`;

const LCOV = `SF:lib/math.c FN:1,add FN:2,half FNDA:1,add FNDA:1,half DA:1,1 DA:2,1 DA:3,0 BRDA:2,0,0,1 BRDA:2,0,1,0 end_of_record
SF:lib/sub/text.c DA:1,1 end_of_record`;
const JUNIT = `<testsuite><testcase classname="db.test_pool" name="test_reuse"><failure message="assert 2 == 1"/></testcase></testsuite>`;

export const COMMAND_WALKS: Walk[] = [
  {
    page: "docs/cli.md",
    files: {
      ...APP,
      "app/BUILD.rbs": `${APP["app/BUILD.rbs"]}sh_binary(name = "cli", srcs = ["server.sh"])`,
      "flags/BUILD.rbs": `load("@bazel_skylib//rules:common_settings.bzl", "string_flag")
string_flag(name = "banner", build_setting_default = "", make_variable = "BANNER")
genrule(name = "show", outs = ["show.txt"], cmd = "echo $(mode) $(BANNER) > $@", toolchains = [":banner"])`,
    },
    steps: [
      showsJson('"remoteCached"', "rbs test --json //app:cli //app:test", "run", "cached", "durationMs"),
      run("--offline", "serving --port 8000", "serving --port 8000", "serving --port 8000"),
      run("--watch", { until: "1 passed" }, { until: "serving --port 8000" }),
      save("--jobs=8", ".rbsrc"),
      check("rbs build --config=release //flags:show && cat .rbs/bin/*/flags/show/show.txt", "release Release build\n"),
    ],
  },
  {
    page: "docs/testing.md",
    files: {
      ...APP,
      "app/BUILD.rbs": 'sh_test(name = "test", srcs = ["test.sh"], data = ["//lib"])',
      "app/test.sh": `${APP["app/test.sh"]}\n[ -z "$COVERAGE" ] || printf '%s\\n' ${LCOV.replace("\n", " ")} > "$COVERAGE_OUTPUT_FILE"`,
      "lib/BUILD.rbs": 'filegroup(name = "lib", srcs = glob(["**/*.c"]))',
      "lib/math.c": "\n\n\n",
      "lib/sub/text.c": "\n",
    },
    steps: [
      run("--test-filter", "PASSED  //app:test", "PASSED  //app:test", "testing", "LCOV report"),
      shows("LCOV report", "rbs coverage //..."),
      check("rbs test //..."),
      write({
        "net/BUILD.rbs":
          'sh_test(name = "test", srcs = ["test.sh"], flaky = True, local = True, env_inherit = ["MARK"])',
        "net/test.sh": '! mkdir "$MARK"',
        "db/BUILD.rbs": 'sh_test(name = "test", srcs = ["test.sh"])',
        "db/test.sh": `echo '${JUNIT}' > "$XML_OUTPUT_FILE"; exit 1`,
      }),
      shows("FLAKY", 'MARK="$PWD/../tried" rbs test //...', 3),
      write({
        "BUILD.rbs": `write_file(name = "generated_api", out = "made.py", content = ["API = 1"])
def _folder_impl(ctx):
    folder = ctx.actions.declare_directory("made")
    ctx.actions.run_shell(command = "echo CLIENT > %s/client.py" % folder.path, outputs = [folder])
    return [DefaultInfo(files = depset([folder]))]
folder = rule(implementation = _folder_impl)
folder(name = "generated_folder")
`,
      }),
      save("write_source_files", "BUILD.rbs"),
      check("rbs run //:update_api && rbs test //:update_api_test && cat api.py client/client.py", "API = 1CLIENT"),
    ],
  },
  {
    page: "docs/explaining.md",
    files: {
      "data/prices.csv": "1\n",
      "data/BUILD.rbs": copying("clean", "prices.csv"),
      "app/BUILD.rbs": copying("table", "//data:clean") + copying("report", ":table"),
    },
    steps: [
      check("rbs build //app:report"),
      write({ "data/prices.csv": "2\n" }),
      replay("--profile"),
      replay("rbs explain"),
    ],
  },
  {
    page: "docs/changed-since.md",
    files: {
      ...APP,
      "image/BUILD.rbs": 'oci_image(name = "image", files = {"//app:server.sh": "/server.sh"}, tags = ["manual"])',
      "other/BUILD.rbs":
        'sh_test(name = "test", srcs = ["test.sh"])\noci_image(name = "image", files = {"test.sh": "/test.sh"}, tags = ["manual"])',
      "other/test.sh": "exit 1",
    },
    steps: [
      check("git init -q && git add . && git commit -qm base && git update-ref refs/remotes/origin/main HEAD"),
      check("echo >> app/test.sh && echo >> app/server.sh && git commit -qam change"),
      run("origin/main", "1 test: 1 passed", { stdout: "//image:image\n" }),
    ],
  },
  {
    page: "docs/query.md",
    files: {
      "WORKSPACE.rbs": 'pip_parse(name = "pip", requirements_lock = "//:requirements.txt")',
      "requirements.txt": "pyyaml==6.0.2\n",
      "app/BUILD.rbs": `config_setting(name = "fast", define_values = {"fast": "1"})

py_binary(name = "app", srcs = ["app.py"], deps = select({":fast": ["//lib:turbo"], "//conditions:default": []}))`,
      "lib/BUILD.rbs": 'py_library(name = "turbo", deps = ["//libs/db", "@pip//pyyaml"])',
      "libs/db/BUILD.rbs": `py_library(name = "db", srcs = ["db.py"])
py_test(name = "db_test", srcs = ["db_test.py"], deps = [":db"])`,
      ...Object.fromEntries(["app/app.py", "libs/db/db.py", "libs/db/db_test.py"].map((path) => [path, ""])),
    },
    steps: [
      check("git init -q && git add . && echo >> libs/db/db.py"),
      // Graphviz is not among the programs that the tests take from the system.
      standIn(" | dot -Tsvg > app.svg", ""),
      run(
        "rdeps(",
        "//app:app\n",
        /turbo\n@pip/,
        "//libs/db:db.py",
        { stdout: "//libs/db:db_test\n" },
        '"//app:app" -> "//lib:turbo"',
      ),
      showsJson('"targets"', "rbs query //app --json"),
    ],
  },
  {
    page: "docs/cache.md",
    files: APP,
    steps: [
      run(
        "rbs vendor",
        "rbs-vendor",
        act(async (reader) =>
          reader.export({ RBS_CACHE_DIR: reader.workspace.path("../cache"), RBS_CONDA_CHANNEL: "file:///nonexistent" }),
        ),
        "1 passed",
      ),
      run("rbs cache info", "Action results", /removed|nothing/i, /would|nothing/i),
    ],
  },
  {
    page: "docs/sandbox.md",
    files: { "BUILD.rbs": 'genrule(name = "broken", outs = ["out"], cmd = "echo I am $$(id -un); exit 7")' },
    steps: [
      act(async (reader) => {
        const [script] = /\S+\/v1\/failures\/[\w-]+(?=\/run\.sh)/.exec(
          await reader.enter("rbs build //:broken", { status: 1 }),
        )!;
        reader.standIns.set("~/.cache/rbs/v1/failures/3f9c2a71d0be", script);
      }),
      run("run.sh", { prints: "I am ", status: 7 }),
    ],
  },
];
