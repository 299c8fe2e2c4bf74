import { RbsError } from "@rbs/base";
import { builtin, Dict, List, type Thread, Tuple, type Value } from "@rbs/dsl";
import { Label, type PackageId } from "../label.js";
import { toLabel } from "../values/attribute.js";
import { type Argument, isAbsent, toFlag, toItems, toText, toTexts } from "../values/convert.js";
import { evaluationOf } from "./evaluation.js";
import { glob } from "./glob.js";
import type { PackageBuilder } from "./package-builder.js";
import { sourceTarget, type Target, type Visibility } from "./target.js";
import { checkVisibilityLabels } from "./visibility.js";

type Body = (builder: PackageBuilder, values: Argument[], thread: Thread) => Value;

function inPackage(name: string, parameters: readonly string[], body: Body): [string, Value] {
  const callable = builtin(name, parameters, (values, thread) => {
    const builder = evaluationOf(thread).package;
    if (builder) return body(builder, values, thread);
    throw new RbsError("WRONG_PHASE", `${name}() works only while a BUILD file is evaluated`, {
      hint: "call it from a BUILD.rbs file, or from a function that such a file calls",
    });
  });
  return [name, callable];
}

/** What BUILD files can call, and macros through `native`. */
export function packageFunctions(): Record<string, Value> {
  return Object.fromEntries([
    inPackage(
      "glob",
      ["include?", "exclude?", "exclude_directories?", "allow_empty?"],
      ({ scope, id }, [include, exclude, filesOnly, allowEmpty]) => {
        const patterns = toTexts(include, "`include` of glob()");
        const found = glob(scope, id, {
          include: patterns,
          exclude: toTexts(exclude, "`exclude` of glob()"),
          directories: !toFlag(filesOnly, "`exclude_directories`", true),
        });
        if (found.length === 0 && !toFlag(allowEmpty, "`allow_empty`", true)) {
          throw new RbsError(
            "EMPTY_GLOB",
            `no file matches ${patterns.map((pattern) => `\`${pattern}\``).join(" or ")}`,
            {
              hint: "mend the pattern, or leave out `allow_empty = False`",
            },
          );
        }
        // Without a colon before them, these would be read as other labels.
        return new List(found.map((path) => (path[0] === "@" || path[0] === ":" ? `:${path}` : path)));
      },
    ),
    inPackage("package", ["*", "default_visibility?", "default_testonly?"], (builder, [visibility, testonly]) => {
      if (builder.defaults || builder.targets.size > 0) {
        throw new RbsError("MISPLACED_PACKAGE", "package() can be called only once, before any target", {
          hint: "move it to just below the loads",
        });
      }
      builder.defaults = {
        visibility: toVisibility(visibility, builder.id),
        testonly: toFlag(testonly, "`default_testonly`"),
      };
      return null;
    }),
    inPackage("exports_files", ["srcs", "visibility?"], (builder, [names, visibility], thread) => {
      for (const name of toItems(names, "the files of exports_files()")) {
        const label = toLabel(name, builder.id, "each file of exports_files()");
        if (label.package !== builder.id)
          throw new RbsError("INVALID_ARGUMENT", `\`${label.text}\` is not a file of this package`);
        if (builder.targets.get(label.name)?.target.kind === "source" && isAbsent(visibility)) continue;
        builder.add(thread, sourceTarget(label, false, toVisibility(visibility, builder.id)));
      }
      return null;
    }),
    inPackage("licenses", ["kinds"], (builder, [kinds]) => {
      builder.licenses = new List(toTexts(kinds, "the argument of licenses()"));
      return null;
    }),
    inPackage("package_name", [], ({ id }) => id.path),
    inPackage("repository_name", [], ({ id }) => `@${id.repository}`),
    inPackage("repo_name", [], ({ id }) => id.repository),
    inPackage("package_relative_label", ["label"], ({ id }, [text]) =>
      toLabel(text, id, "the argument of package_relative_label()"),
    ),
    inPackage("existing_rule", ["name"], ({ targets }, [name]) =>
      describeRule(targets.get(toText(name, "`name`"))?.target),
    ),
    inPackage("existing_rules", [], ({ targets }) => {
      const rules = [...targets].filter(([, { target }]) => target.kind === "rule");
      return new Dict(rules.map(([name, { target }]) => [name, describeRule(target)]));
    }),
  ]);
}

function toVisibility(value: Argument, base: PackageId): Visibility {
  if (isAbsent(value)) return undefined;
  return checkVisibilityLabels(
    toItems(value, "a visibility").map((item) => toLabel(item, base, "each item of a visibility")),
  );
}

function describeRule(target: Target | undefined): Value {
  if (target?.kind !== "rule") return null;
  const plain = (value: Value): Value =>
    value instanceof Label
      ? value.text
      : value instanceof List
        ? new Tuple(value.items.map((item) => plain(item)))
        : value;
  const attributes = [...target.rule.definition.attributes].filter(([name]) => !name.startsWith("_"));
  return new Dict([
    ...attributes.map(([name, { schema, zero }]): [Value, Value] => [
      name,
      plain(target.attributes.get(name) ?? schema.default ?? zero),
    ]),
    ["visibility", new Tuple(target.visibility?.map((label) => label.text) ?? [])],
    ["name", target.label.name],
    ["kind", target.rule.name],
  ]);
}
