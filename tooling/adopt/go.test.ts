import { expect, test } from "vitest";
import { exists, goFile, goMod, goRepository, goTest } from "./go-project.js";
import { allCases, say } from "./python-project.js";

const MODULES = {
  "example.org/words@v1.0.0": { "go.mod": goMod("example.org/words"), "w.go": goFile("words", [], 'const Hi = "hi"') },
  "example.org/words@v1.1.0": { "go.mod": goMod("example.org/words"), "w.go": goFile("words", [], 'const Hi = "hey"') },
  "example.org/plugin@v1.0.0": {
    "go.mod": goMod("example.org/plugin"),
    "p.go": goFile("plugin", ["example.org/shop/v2/price"], "var Price = price.Base"),
  },
  "example.org/windows@v1.0.0": { "go.mod": goMod("example.org/windows"), "w.go": goFile("windows", []) },
};

const files = (sums: string) => ({
  "go.work": "go 1.21\n\nuse (\n\t.\n\t./till\n)\n",
  "go.mod": goMod(
    "example.org/shop/v2",
    ...["words", "plugin", "windows"].map((name) => `require example.org/${name} v1.0.0`),
  ),
  "go.sum": sums,
  ".rates": "",
  "shop.go": goFile(
    "shop",
    ['_ "embed"', "example.org/words"],
    "//go:embed pages/*.txt\nvar Page string\nvar Hi = words.Hi",
  ),
  "shop_windows.go": goFile("shop", ['_ "example.org/windows"']),
  "gen.go": `//go:build ignore\n\n${goFile("main", ['_ "example.org/absent"'], "func main() {}")}`,
  "pages/home.txt": "home",
  "shop_test.go": goTest(
    "shop",
    "TestRoot",
    ["example.org/plugin"],
    'Page == "home" && Hi == "hey" && plugin.Price == 3',
  ),
  "price/price.go": goFile("price", [], "const Base = 3"),
  "price/price_test.go": goTest("price", "TestFiles", ["os"], `${exists('"../.rates"')} && ${exists('"price.go"')}`),
  "price/cycle_test.go": goFile(
    "price_test",
    ["fmt", "example.org/shop/v2/internal/fixture"],
    "func Example() {\n\tfmt.Println(fixture.Price, fixture.HasRates())\n\t// Output: 3 true\n}",
  ),
  "price/path_test.go": goTest(
    "price",
    "TestCheckout",
    ["os", "runtime", "strings"],
    `func() bool { _, file, _, _ := runtime.Caller(0); here, _ := os.Getwd(); return strings.HasSuffix(file, "shop/price/path_test.go") && (runtime.GOOS != "linux" || strings.HasPrefix(file, here)) && ${exists("file")} }()`,
  ),
  "price/zone_test.go": goTest(
    "price",
    "TestZone",
    ["time"],
    'func() bool { _, err := time.LoadLocation("Asia/Tokyo"); return err == nil }()',
  ),
  "price/testdata/broken.go": "not Go",
  "internal/fixture/fixture.go": goFile(
    "fixture",
    ["os", "path", "runtime", "example.org/shop/v2/price"],
    `const Price = price.Base\nfunc HasRates() bool {\n\t_, file, _, _ := runtime.Caller(0)\n\treturn ${exists('path.Join(file, "../../../.rates")')}\n}`,
  ),
  "slow/slow_test.go": `//go:build integration\n\n${goTest("slow", "TestSlow", [], "false")}`,
  "service/main_windows.go": goFile("main", [], "func main() {}"),
  "_examples/go.mod": "broken",

  "till/go.mod": goMod("example.org/till", "require example.org/words v1.1.0"),
  "till/main.go": goFile(
    "main",
    ["example.org/shop/v2/price"],
    "func total() int { return price.Base }\nfunc main() {}",
  ),
  "till/main_test.go": goTest("main", "TestProgram", [], "total() == 3"),
  "till/path_test.go": goTest(
    "main",
    "TestWorkingFolder",
    ["os", "runtime"],
    'func() bool { _, file, _, _ := runtime.Caller(0); here, _ := os.Getwd(); return runtime.GOOS != "linux" || file == here+"/path_test.go" }()',
  ),

  "extra/go.mod": goMod(
    "example.org/extra",
    "require example.org/shop/v2 v2.0.0",
    "require example.org/words v1.0.0",
    "replace example.org/shop/v2 => ../",
  ),
  "extra/go.sum": sums,
  "extra/extra_test.go": goTest("extra", "TestReplaced", ["example.org/shop/v2"], 'shop.Hi == "hi"'),
  "stale/go.mod": goMod("example.org/stale", "require example.org/words v1.0.0"),
  "stale/stale_test.go": goTest("stale", "TestStale", ["example.org/words"], 'words.Hi == ""'),

  "kept/go.mod": goMod("example.org/kept", "require example.org/gone v1.0.0"),
  "kept/kept_test.go": goTest("kept", "TestVendored", ["example.org/gone"], "gone.Same(1) == 1"),
  "kept/vendor/modules.txt": "# example.org/gone v1.0.0\n## explicit; go 1.18\nexample.org/gone\n",
  "kept/vendor/example.org/gone/gone.go": goFile("gone", [], "func Same[T any](one T) T { return one }"),
});

test("a go.work, with replaced, stale and vendored modules within it, is green after `rbs init`", async () => {
  await using repository = await goRepository(MODULES, files);
  const { workspace, proxy } = repository;
  const told = await say(workspace, "init");
  expect(told).toContain(".go-version: Go 1.21.5");
  expect(told).toContain("stale/go.mod: a module within another: `stale/go.sum` has no checksum");
  expect(told).toContain("slow/slow_test.go: tests that count only under a build tag");
  expect(told).not.toContain("warning");

  await workspace.succeed("test", "//...");
  const cases = [
    "Example",
    "TestCheckout",
    "TestFiles",
    "TestProgram",
    "TestReplaced",
    "TestRoot",
    "TestVendored",
    "TestWorkingFolder",
    "TestZone",
  ];
  expect(await allCases(workspace)).toEqual(cases);
  expect(proxy.requests).not.toContain("/example.org/windows/@v/v1.0.0.zip");
  await workspace.succeed("gen", "--check");
  await workspace.succeed("fmt", "--check");

  await workspace.write("price/more.go", goFile("price", ['_ "example.org/absent"', '_ "example.org/words"']));
  const { warnings } = await workspace.json<{ warnings: unknown }>("gen");
  expect(warnings).toMatchObject([{ code: "NO_PROVIDER", location: { file: "price/more.go", line: 3 } }]);
  expect(await workspace.read("price/BUILD.rbs")).toContain('deps = ["@go_deps//example.org/words"]');
});
