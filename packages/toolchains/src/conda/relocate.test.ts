import { expect, test } from "vitest";
import { pythonHeader, relocateScript } from "./relocate.js";

test.each([
  ["#!/old/bin/perl\nprint 1", "#!/usr/bin/env perl\nprint 1"],
  ["#! /old/bin/perl -w\r\nprint 1", "#!/usr/bin/env -S perl -w\nprint 1"],
  ["#!/old/bin/python3 -E\nimport x", `${pythonHeader("../../bin/python3", "-E")}import x`],
  ['#!/old/bin/python3\n# note\n"""Usage."""', '#!/usr/bin/env python3\n# note\n"""Usage."""'],
  ["#!/older/bin/perl\n", "#!/older/bin/perl\n"],
  ["prefix=/old\n", "prefix=/old\n"],
])("%j becomes %j", (before, after) => {
  expect(relocateScript(before, "libexec/tool/run", "/old")).toBe(after);
});
