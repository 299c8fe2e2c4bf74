import { didYouMean, type Platform, RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { DownloadDeclaration, GraphScope, ToolRequest } from "../host.js";
import type { Declaration } from "../loading/declarations.js";
import { preludeTable } from "../loading/library.js";
import { atDeclaration } from "../loading/repository.js";
import { declarationOf, workspaceDeclarations } from "../loading/workspace-file.js";
import { same } from "../values/same.js";

/** A toolchain that the workspace has, before it is fetched. */
export interface ToolChoice {
  readonly name: string;
  readonly type: string;
  /** Absent for the library's default, where the workspace declares none. */
  readonly declaration: Declaration | undefined;
  /** As asked for. */
  readonly version: string;
}

/** Every toolchain of the workspace, those that `register_toolchain` names first. */
export const toolChoices = defineKey({
  name: "toolchains",
  equals: same,
  compute(scope: GraphScope, _: undefined): readonly ToolChoice[] {
    const { repositories, registrations } = scope.need(workspaceDeclarations(undefined));
    const choice = (name: string, type: string, declaration: Declaration): ToolChoice => ({
      name,
      type,
      declaration,
      version: ("version" in declaration && declaration.version) || "",
    });
    const isTool = (found: Declaration): boolean =>
      found.kind === "managed_tool" || found.kind === "tool_binary" || (found.kind === "http_file" && found.executable);
    const registered = [...registrations.values()].map((registration) =>
      atDeclaration(scope, registration, () => {
        const declaration = repositories.get(registration.tool);
        if (declaration && (isTool(declaration) || declaration.kind === "http_archive"))
          return choice(registration.name, registration.type, declaration);
        throw new RbsError("UNKNOWN_TOOLCHAIN", `\`@${registration.tool}\` is not a tool`, {
          hint:
            didYouMean(registration.tool, repositories.keys(), (name) => `@${name}`) ??
            "name a tool_binary, a conda_tool or an executable http_file",
        });
      }),
    );
    const declared = [...repositories.values()]
      .filter(isTool)
      .map((found) => choice(found.name, "type" in found ? found.type : found.name, found));
    return [...registered, ...declared];
  },
});

/** The workspace's toolchains, and the library's default for each type of which it declares none. */
export function allToolChoices(scope: GraphScope): ToolChoice[] {
  const declared = scope.need(toolChoices(undefined));
  const types = Object.keys(preludeTable(scope, "DEFAULT_TOOLS")).filter(
    (type) => !declared.some((choice) => choice.type === type),
  );
  return [...declared, ...types.map((type) => ({ name: type, type, declaration: undefined, version: "" }))];
}

/** The download that a repository is, or that holds its program. */
export function downloadBehind(scope: GraphScope, named: Declaration | undefined): DownloadDeclaration | undefined {
  const found = named?.kind === "tool_binary" ? scope.need(declarationOf(named.archive)) : named;
  return found?.kind === "http_file" || found?.kind === "http_archive" ? found : undefined;
}

/** Looks a toolchain up by name, then type, then alias. With `version`, it must be that version or a release of it. */
export function chooseTool(scope: GraphScope, wanted: string, version = ""): ToolChoice | undefined {
  const type = preludeTable(scope, "TOOL_ALIASES")[wanted] ?? wanted;
  const fitting = scope
    .need(toolChoices(undefined))
    .filter((choice) => version === "" || `${choice.version}.`.startsWith(`${version}.`));
  const found =
    fitting.find((choice) => choice.name === wanted) ??
    fitting.find((choice) => choice.type === wanted) ??
    fitting.find((choice) => choice.type === type);
  return (
    found ??
    (preludeTable(scope, "DEFAULT_TOOLS")[type] === undefined
      ? undefined
      : { name: type, type, declaration: undefined, version })
  );
}

export function needToolChoice(scope: GraphScope, wanted: string, version = ""): ToolChoice {
  const choice = chooseTool(scope, wanted.replace(/^@/, ""), version);
  if (choice) return choice;
  const known = scope.need(toolChoices(undefined)).flatMap(({ name, type }) => [name, type]);
  throw new RbsError(
    "UNKNOWN_TOOLCHAIN",
    `the workspace has no toolchain \`${wanted}\`${version && ` of version ${version}`}`,
    {
      hint:
        didYouMean(wanted, known) ??
        `declare one in WORKSPACE.rbs, for example with conda_tool(name = "${wanted}", ...)`,
    },
  );
}

/** What the host is asked for, if the toolchain is a managed one. */
export function toolRequest(
  scope: GraphScope,
  { declaration, type, version }: ToolChoice,
  platform: Platform,
): ToolRequest | undefined {
  if (!declaration)
    return { source: preludeTable(scope, "DEFAULT_TOOLS")[type]!, version, package: undefined, platform };
  return declaration.kind === "managed_tool"
    ? { source: declaration.source, version, package: declaration.package, platform }
    : undefined;
}
