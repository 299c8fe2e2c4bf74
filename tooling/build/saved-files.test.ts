import { expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { FORMS } from "../inputs/forms.js";
import { mainOutput } from "./targets.js";

const FILES = {
  "WORKSPACE.rbs": '# A comment\nworkspace(name = "shop")\n',
  "defs.rbs": '# A comment\nCOMMAND = """\necho café \\\\\n  $(WORD) > $@\n"""\n',
  "BUILD.rbs": '# A comment\nload(":defs.rbs", "COMMAND")\n\ngenrule(name = "a", outs = ["out"], cmd = COMMAND)\n',
  ".rbsrc": "# A comment\nbuild --define \\\n  WORD=noir\n",
  ".rbsignore": "# A comment\nbroken\n",
};

const CR = (text: string): string => text.replaceAll("\n", "\r");

test("files mean the same however an editor saved them", async () => {
  await using workspace = await TestWorkspace.create({ "broken/BUILD.rbs": "(" });
  for (const [form, save] of Object.entries({ ...FORMS, CR })) {
    for (const [path, text] of Object.entries(FILES)) await workspace.write(path, save(text));
    expect(await mainOutput(workspace, await workspace.json("build")), form).toBe("café noir\n");
    expect(await workspace.json("workspace"), form).toMatchObject({ name: "shop" });
  }
  await workspace.write("defs.rbs", Buffer.from(FILES["defs.rbs"], "latin1"));
  expect((await workspace.rbs("build")).stderr).toContain(
    "error: `defs.rbs` is not UTF-8 text: it may be Latin-1, or another older encoding\n  defs.rbs:3\n",
  );
});
