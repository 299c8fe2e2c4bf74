import { RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { ROOT_PACKAGE } from "../label.js";
import type { Rule } from "../values/rule.js";
import { same } from "../values/same.js";
import { type Declaration, Declarations, Found } from "./declarations.js";
import { rootFilesIn } from "./file-names.js";
import { runFile } from "./module.js";
import { listFolder, readText } from "./sources.js";

const rootFiles = defineKey({
  name: "root files",
  equals: same,
  compute: (scope: GraphScope, _: undefined) => rootFilesIn(listFolder(scope, "", "")),
});

function evaluateRootFiles(
  scope: GraphScope,
  wanted?: string,
): { declared: Declarations; rules: ReadonlyMap<string, Rule> } {
  const files = scope.need(rootFiles(undefined));
  if (files.length === 0)
    throw new RbsError("NO_WORKSPACE", "the workspace has no WORKSPACE.rbs", { hint: "create it; it may be empty" });
  const declared = new Declarations(wanted);
  const defined = new Map<string, Rule>();
  for (const file of files) {
    const source = readText(scope, "", file) ?? "";
    runFile(
      { scope, defined, workspace: declared, quiet: wanted !== undefined },
      { kind: "workspace", file, source, package: ROOT_PACKAGE },
    );
  }
  return { declared, rules: defined };
}

const evaluatedRootFiles = defineKey({
  name: "workspace file",
  compute: (scope: GraphScope, _: undefined) => evaluateRootFiles(scope),
});

export const workspaceDeclarations = defineKey({
  name: "workspace declarations",
  equals: same,
  compute: (scope: GraphScope, _: undefined) => scope.need(evaluatedRootFiles(undefined)).declared,
});

/** The rules that every BUILD file has because the workspace file defines or loads them. */
export const workspaceRules = defineKey({
  name: "workspace rules",
  equals: same,
  compute: (scope: GraphScope, _: undefined) => scope.need(evaluatedRootFiles(undefined)).rules,
});

/**
 * One repository's declaration. The workspace file may load from a repository that it has declared, so this reads the
 * file only as far as that declaration, and never waits for the whole of it.
 */
export const declarationOf = defineKey({
  name: "declaration",
  equals: same,
  compute(scope: GraphScope, name: string): Declaration | undefined {
    try {
      evaluateRootFiles(scope, name);
      return undefined;
    } catch (error) {
      if (error instanceof Found) return error.declaration;
      throw error;
    }
  },
});
