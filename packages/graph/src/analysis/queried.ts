import { List, type Value } from "@rbs/dsl";
import { toLabel } from "../values/attribute.js";
import { struct, toFlag, toItems, toText } from "../values/convert.js";
import { AnalysedTarget } from "./analysed-target.js";
import { contextFunction } from "./rule-context.js";

/** `ctx.query`. */
export function queried(): Value {
  const parameters = ["expression", "*", "scope", "strict?", "implicit_deps?"];
  return contextFunction("query", parameters, ({ scope, key }, [expression, roots, strict, implicitDeps]) => {
    const request = {
      expression: toText(expression, "`expression`"),
      roots: toItems(roots, "`scope`").map((root) =>
        root instanceof AnalysedTarget ? root.label : toLabel(root, key.label.package, "each item of `scope`"),
      ),
      strict: toFlag(strict, "`strict`", true),
      implicitDeps: toFlag(implicitDeps, "`implicit_deps`", true),
    };
    return new List(scope.need(scope.context.query(request)).map(({ label, kind }) => struct({ label, kind })));
  });
}
