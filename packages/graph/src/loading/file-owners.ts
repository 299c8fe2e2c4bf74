import type { GraphScope } from "../host.js";
import type { Label } from "../label.js";
import { labelsIn } from "../values/attribute.js";
import { packageOf } from "./package.js";
import { ownerLabel } from "./target.js";

/** The label of a file of the workspace, then those of the rules in its package that name it. */
export function labelsOfFile(scope: GraphScope, path: string): Label[] {
  const file = ownerLabel(scope, "", path);
  const [loaded] = scope.needSettled([packageOf(file.package)]);
  const declared = loaded?.ok ? [...(loaded.value?.targets.values() ?? [])] : [];
  const owners = declared.filter(
    ({ target }) =>
      target.kind === "rule" && [...target.attributes.values()].some((value) => labelsIn(value).includes(file)),
  );
  return [file, ...owners.map(({ target }) => target.label)];
}
