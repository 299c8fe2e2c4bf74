import { afterAll, beforeAll, expect, test } from "vitest";
import { call, genrule } from "../build/targets.js";
import { TestWorkspace } from "../e2e/rig.js";
import { shellTest } from "./fixtures.js";

let workspace: TestWorkspace;
const COMBINED = ".rbs/testlogs/_coverage/coverage.dat";
const record = (path: string, ...lines: string[]) => [`SF:${path}`, ...lines, "end_of_record"].join("\n");
const writes = (file: string, ...records: string[]) => `cat > "${file}" <<EOF\n${records.join("\n")}\nEOF\n`;

beforeAll(async () => {
  const data = ["//lib:math", "//lib:text", "//:mode", "//:made"];
  workspace = await TestWorkspace.create({
    "BUILD.rbs": `load(":rules.rbs", "mode")\nmode(name = "mode")\n${genrule("made", "touch $@", { outs: ["made.c"] })}`,
    "rules.rbs": `def _impl(ctx):
    out = ctx.actions.declare_file("mode.txt")
    ctx.actions.write(out, str(ctx.configuration.coverage_enabled))
    return [DefaultInfo(files = depset([out]))]

mode = rule(implementation = _impl)`,
    "lib/BUILD.rbs":
      call("filegroup", { name: "math", srcs: ["math.c"] }) + call("filegroup", { name: "text", srcs: ["sub/text.c"] }),
    "lib/math.c": "",
    "lib/sub/text.c": "",
    "t/BUILD.rbs": shellTest("one", { data, chdir: "t" }) + shellTest("two", { data, shard_count: 2 }),
    "t/one.sh": `echo "$(cat ../mode.txt) \${COVERAGE-unset}"; [ -n "$COVERAGE" ] || exit 0\n${writes(
      "$COVERAGE_OUTPUT_FILE",
      record(
        "$RUNFILES_DIR/_main/lib/math.c",
        "FN:1,add",
        "FN:5,sub",
        "FNDA:2,add",
        "FNDA:0,sub",
        "DA:1,2",
        "DA:5,0",
        "DA:6,0",
        "BRDA:5,0,0,-",
        "BRDA:5,0,1,-",
      ),
      ...["t/one.sh", "made.c", "/usr/include/stdio.h", "external/zlib/a.c", "../up.c", "$RUNFILES_DIR/zlib/a.c"].map(
        (path) => record(path, "DA:1,1"),
      ),
    )}`,
    "t/two.sh": `touch "$TEST_SHARD_STATUS_FILE"; [ -n "$COVERAGE" ] || exit 0\n${
      writes(
        "$COVERAGE_DIR/a.dat",
        record("./lib/math.c", "FN:5,sub", "FNDA:1,sub", "DA:5,1", "BRDA:5,0,0,1", "BRDA:5,0,1,0"),
      ) +
      writes("$COVERAGE_DIR/b.dat", record("lib/sub/text.c", "DA:1,$TEST_SHARD_INDEX", "nonsense", "DA:x,y")) +
      writes("$COVERAGE_DIR/raw.gcda", record("lib/ignored.c", "DA:1,1"))
    }`,
  });
});
afterAll(() => workspace[Symbol.asyncDispose]());

test("the reports of all tests and shards are merged, with workspace paths", async () => {
  const { stdout } = await workspace.succeed("coverage");
  expect(workspace.mask(stdout)).toMatchInlineSnapshot(`
    "PASSED  //t:one (TIME)
    PASSED  //t:two (TIME, 2 runs)
    2 tests: 2 passed

    File            Lines       Functions   Branches
    lib/math.c       66.6% 2/3  100.0% 2/2   50.0% 1/2
    lib/sub/text.c  100.0% 1/1       -           -
    Total            75.0% 3/4  100.0% 2/2   50.0% 1/2

    LCOV report: .rbs/testlogs/_coverage/coverage.dat
    "
  `);
  expect(await workspace.read(COMBINED)).toMatchInlineSnapshot(`
    "SF:lib/math.c
    FN:1,add
    FN:5,sub
    FNDA:2,add
    FNDA:2,sub
    FNF:2
    FNH:2
    BRDA:5,0,0,2
    BRDA:5,0,1,0
    BRF:2
    BRH:1
    DA:1,2
    DA:5,2
    DA:6,0
    LF:3
    LH:2
    end_of_record
    SF:lib/sub/text.c
    DA:1,1
    LF:1
    LH:1
    end_of_record
    "
  `);
  expect(await workspace.read(".rbs/testlogs/t/one/test.log")).toBe("True 1\n");

  await workspace.succeed("test");
  expect(await workspace.read(".rbs/testlogs/t/one/test.log")).toBe("False unset\n");
  await workspace.remove(COMBINED);
  const again = await workspace.json("coverage");
  expect(again).toMatchObject({
    actions: { run: 0 },
    tests: [{ coverage: ".rbs/testlogs/t/one/coverage.dat" }, { coverage: ".rbs/testlogs/t/two/coverage.dat" }],
    coverage: { report: COMBINED, total: { lines: { hit: 3, found: 4 } } },
  });
  expect((await workspace.read(".rbs/testlogs/t/one/coverage.dat")).match(/^SF:.*/gm)).toEqual(["SF:lib/math.c"]);
  expect(workspace.exists(COMBINED)).toBe(true);
});

test("filters choose the files without running anything again", async () => {
  const files = async (...flags: string[]) => {
    const { actions, coverage } = await workspace.json("coverage", ...flags);
    expect(actions.run).toBe(0);
    expect((await workspace.read(COMBINED)).match(/(?<=^SF:).*/gm)).toEqual(coverage?.files.map(({ path }) => path));
    return coverage?.files.map(({ path }) => path);
  };
  expect(await files("--instrument_test_targets")).toEqual(["lib/math.c", "lib/sub/text.c", "t/one.sh"]);
  expect(await files("--instrumentation_filter=//lib:text$")).toEqual(["lib/sub/text.c"]);
  expect(await files("--instrumentation-filter=//lib/...,-^lib/sub/")).toEqual(["lib/math.c"]);
  expect(await files()).toEqual(["lib/math.c", "lib/sub/text.c"]);
});

test("it recovers when the cache and the reports are deleted", async () => {
  await workspace.remove(".rbs/testlogs");
  await workspace.remove(`${workspace.cacheDirectory}/v1/blobs`);
  expect((await workspace.json("coverage")).coverage?.total.lines).toEqual({ hit: 3, found: 4 });
});
