import { didYouMean, RbsError } from "@rbs/base";
import type { GraphScope } from "../host.js";
import { PackageId } from "../label.js";
import { moduleLabel, moduleOf } from "../loading/module.js";
import { workspaceRules } from "../loading/workspace-file.js";
import { builtinEntries } from "./builtins.js";
import { describeValue, membersOf } from "./describe.js";
import type { ReferenceEntry } from "./entry.js";

/** The rules that every BUILD file has because the workspace file defines or loads them. */
export function workspaceReference(scope: GraphScope): ReferenceEntry[] {
  const predeclared = "Needs no `load`: the workspace file defines or loads it.";
  const rules = [...scope.need(workspaceRules(undefined))].filter(([name]) => !name.startsWith("_"));
  return rules.map(([name, rule]) => ({
    name,
    aliases: [],
    group: "this workspace",
    predeclared,
    loads: [],
    ...describeValue(rule)!,
  }));
}

/** What `FILE%NAME` means, or all that `FILE` exports. A relative label starts from the folder `directory`. */
export function fileReference(scope: GraphScope, text: string, directory: string): ReferenceEntry[] {
  const [, file = text, wanted] = /^(.*)%([\w.]*)$/s.exec(text) ?? [];
  const label = moduleLabel({ scope }, file, PackageId.of("", directory));
  const builtins = builtinEntries();
  const entries = [...scope.need(moduleOf(label)).exports]
    .filter(([global]) => !global.startsWith("_"))
    .flatMap(([global, exported]) =>
      membersOf(global, exported).flatMap(([name, value]): ReferenceEntry[] => {
        const description = builtins.get(value) ?? describeValue(value);
        const loads = [{ file: label.text, name: global }];
        return description ? [{ ...description, name, aliases: [], group: label.text, loads }] : [];
      }),
    );
  const found = entries.filter(({ name, loads }) => wanted === undefined || [name, loads[0]!.name].includes(wanted));
  if (found.length > 0) return found;
  const names = entries.map(({ name }) => name);
  const listing =
    names.length > 0 ? `it has ${names.join(", ")}` : "a name that starts with `_` is private to its file";
  throw new RbsError(
    "UNDEFINED_NAME",
    `\`${label.text}\` has no rule, function, provider or aspect${wanted === undefined ? "" : ` \`${wanted}\``}`,
    { hint: didYouMean(wanted ?? "", names) ?? listing },
  );
}
