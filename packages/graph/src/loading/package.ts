import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import type { PackageId } from "../label.js";
import { Provider } from "../values/provider.js";
import { Rule } from "../values/rule.js";
import { displayName } from "./evaluation.js";
import { buildFileIn } from "./file-names.js";
import { runFile } from "./module.js";
import { type Declared, PackageBuilder } from "./package-builder.js";
import { listFolder, readText } from "./sources.js";
import type { Visibility } from "./target.js";

/** An evaluated BUILD file. */
export interface Package {
  readonly id: PackageId;
  readonly file: string;
  readonly source: string;
  readonly targets: ReadonlyMap<string, Declared>;
  readonly defaultVisibility: Visibility;
}

/** Undefined for a folder without a BUILD file. */
export const packageOf = defineKey({
  name: "package",
  compute(scope: GraphScope, id: PackageId): Package | undefined {
    const name = buildFileIn(listFolder(scope, id.repository, id.path));
    const source = name === undefined ? undefined : readText(scope, id.repository, id.file(name));
    if (name === undefined || source === undefined) return undefined;
    const file = displayName(id.repository, id.file(name));
    const builder = new PackageBuilder(scope, id);
    const globals = runFile(
      { scope, defined: new Map(), package: builder },
      { kind: "package", file, source, package: id },
    );
    for (const [global, value] of globals)
      if (value instanceof Rule || value instanceof Provider) value.exportAs(global, file);
    scope.context.packageLoaded();
    return { id, file, source, targets: builder.targets, defaultVisibility: builder.defaults?.visibility };
  },
});
