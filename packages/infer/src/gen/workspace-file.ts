import { type Diagnostic } from "@rbs/base";
import { parse, walk } from "@rbs/dsl";
import type { Declared, Survey } from "./ecosystem.js";
import type { Layout } from "./layout.js";
import { calleeOf, keywordsOf } from "./literals.js";
import { printFile } from "./merge-file.js";
import { print } from "./print.js";
import { call } from "./value.js";

export function readDeclared(text: string, path: string): Declared[] {
  const file = parse(text, { file: path });
  return [...walk(file.statements)].flatMap((node) =>
    node.kind === "call" ? { rule: calleeOf(file, node), attributes: keywordsOf(file, node) } : [],
  );
}

function printCalls(
  surveys: readonly Survey[],
  layout: Layout,
  isWanted: (call: Declared) => boolean,
  first: string[],
) {
  const calls = surveys.flatMap((survey) =>
    (survey.workspace ?? []).filter(isWanted).map(({ rule, attributes }) => ({
      rule,
      load: survey.loads?.[rule],
      text: print(call(rule, [], layout.written(attributes, survey)), ""),
    })),
  );
  return printFile(undefined, calls, [...first, ...new Set(calls.map(({ text }) => text))]);
}

export function printWorkspaceFile(folderName: string, surveys: readonly Survey[], layout: Layout): string {
  const name = folderName.replace(/\W+/g, "_").replace(/^(?![A-Za-z])/, "project_");
  const taken = surveys.some(({ workspace = [] }) => workspace.some(({ attributes }) => attributes.name === name));
  // A workspace's name stands for it in labels, so it must not be that of a repository.
  const own =
    taken || /^(?:rbs|platforms|external|pip|npm|maven|bazel_\w+|rules_\w+)$/.test(name) ? `${name}_project` : name;
  return printCalls(surveys, layout, () => true, [`workspace(name = ${print(own, "")})`]);
}

/** Tells of the declarations that the targets need and the workspace file seems to lack. */
export function lackingIn(
  path: string,
  declared: readonly Declared[],
  surveys: readonly Survey[],
  layout: Layout,
): Diagnostic[] {
  const isLacking = ({ rule, attributes: { name } }: Declared): boolean =>
    !declared.some((one) => one.rule === rule || (name !== undefined && one.attributes.name === name));
  if (!surveys.some(({ workspace }) => workspace?.some(isLacking))) return [];
  return [
    {
      code: "UNDECLARED",
      message: `\`${path}\` lacks declarations that \`rbs init\` would write`,
      detail: printCalls(surveys, layout, isLacking, []).trimEnd(),
      hint: "add them, unless a macro makes them",
    },
  ];
}
