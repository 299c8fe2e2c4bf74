import { expect, test } from "vitest";
import { PathFilter } from "./path-filter.js";

const PATHS = [".hidden.ts", "a.ts", "app/(shop)/[id].tsx", "lib/x.go", "src/a.go", "src/d/e/b.go", "src/d/test_c.py"];

function admitted(includeGlob: string, paths = PATHS): string[] {
  const filter = new PathFilter({ includeGlob }, [""]);
  return paths.filter((path) => {
    const cut = path.lastIndexOf("/") + 1;
    return filter.admits({ folder: { prefix: path.slice(0, cut) }, name: path.slice(cut) });
  });
}

test.each([
  ["*.{ts,tsx}", ".hidden.ts a.ts app/(shop)/[id].tsx"],
  ["*.ts{,x}", ".hidden.ts a.ts app/(shop)/[id].tsx"],
  ["{?.{ts,go},src/**/*.py}", "a.ts lib/x.go src/a.go src/d/e/b.go src/d/test_c.py"],
  ["{src,lib}/*.go", "lib/x.go src/a.go"],
  ["src/**/*.go", "src/a.go src/d/e/b.go"],
  ["./src/**/**/*.go", "src/a.go src/d/e/b.go"],
  ["**/a.*", "a.ts src/a.go"],
  ["/a.*", "a.ts"],
  ["**/d/**", "src/d/e/b.go src/d/test_c.py"],
  ["**/*/**/e/*", "src/d/e/b.go"],
  ["d/", "src/d/e/b.go src/d/test_c.py"],
  ["[!a-b].go", "lib/x.go"],
  ["app/(shop)/\\[id\\].tsx", "app/(shop)/[id].tsx"],
  ["!{src,app}/**", ".hidden.ts a.ts lib/x.go"],
  ["**", PATHS.join(" ")],
])("the glob %s", (glob, expected) => {
  expect(admitted(glob).join(" ")).toBe(expected);
});

test("many globstars do not make a deep path slow", () => {
  const folder = "d/".repeat(60);
  expect(admitted(`${"**/*/".repeat(30)}[x]`, [`${folder}x`, `${folder}y`])).toEqual([`${folder}x`]);
});
