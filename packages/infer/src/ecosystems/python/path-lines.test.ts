import { expect, test } from "vitest";
import { membersOf } from "./locks.js";
import { fromRoot } from "./needs.js";
import { printPathLine, readPathLine } from "./path-lines.js";
import type { Project } from "./projects.js";

const ODD = `it's "a" $HOME`;

test.each(["a/b.txt", "a b", ODD])("the path %s is read as it was printed", (path) => {
  expect(readPathLine(printPathLine({ flag: "-r", path }))).toEqual({ flag: "-r", path });
});

test("a project in a folder with spaces and quotes is found in its lock", () => {
  const line = fromRoot("--editable=.[test]", ODD);
  expect(membersOf("lock.txt", `a==1\n${line}\n`, [{ folder: ODD, name: "shop" } as Project])).toEqual([
    { folder: ODD, name: "shop", isInstalled: true },
  ]);
});
