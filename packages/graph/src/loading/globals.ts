import { builtin, namespace, type Thread, type Value } from "@rbs/dsl";
import { LSP_INFO } from "../editor/info.js";
import { lspProviderFunction } from "../editor/provider.js";
import { createLauncher } from "../folder/launcher.js";
import { toLabel } from "../values/attribute.js";
import {
  BUILD_SETTING_INFO,
  CONDITION_INFO,
  CONSTRAINT_VALUE_INFO,
  DECLARED_TOOLCHAIN_INFO,
  DEFAULT_INFO,
  OUTPUT_GROUP_INFO,
  PLATFORM_INFO,
  RUN_ENVIRONMENT_INFO,
  TEMPLATE_VARIABLE_INFO,
  TOOLCHAIN_INFO,
} from "../values/core-providers.js";
import { DEBUG_INFO } from "../values/debug-info.js";
import { depsetFunction } from "../values/depset.js";
import { providerFunction } from "../values/provider.js";
import { selectFunction } from "../values/select.js";
import { Lookup } from "../values/view.js";
import { attrModule } from "./attr-module.js";
import { evaluationOf, packageOfCaller } from "./evaluation.js";
import { preludeValue } from "./library.js";
import { packageFunctions } from "./package-functions.js";
import { defineResolverFunction } from "./resolver.js";
import { defineRuleFunctions, ruleFunctions } from "./rule-functions.js";
import { existingRepositoryFunctions, workspaceFunctions } from "./workspace-functions.js";

export type FileKind = "workspace" | "package" | "module";

let tables: Record<FileKind, ReadonlyMap<string, Value>> | undefined;

/** The names that a kind of file has without `load`, apart from the language's own and the library's rules. */
export function globalsFor(kind: FileKind): ReadonlyMap<string, Value> {
  return (tables ??= makeTables())[kind];
}

/** `native`: the core's functions, and the library's rules that need no `load`. */
class Native extends Lookup {
  private readonly inWorkspace = new Map(Object.entries(existingRepositoryFunctions()));

  override getAttr(name: string, thread?: Thread): Value | undefined {
    if (thread && evaluationOf(thread).workspace && this.inWorkspace.has(name)) return this.inWorkspace.get(name);
    return super.getAttr(name) ?? (thread && preludeValue(evaluationOf(thread).scope, name));
  }
}

function makeTables(): Record<FileKind, ReadonlyMap<string, Value>> {
  const [forPackages, forWorkspace] = [packageFunctions(), workspaceFunctions()];
  const natives = new Map(
    Object.entries({
      ...forPackages,
      ...forWorkspace,
      ...defineRuleFunctions(),
      create_launcher: createLauncher,
      define_external_dep_resolver: defineResolverFunction(),
      lsp_provider: lspProviderFunction(),
    }),
  );
  const everywhere = {
    ...ruleFunctions(),
    BuildSettingInfo: BUILD_SETTING_INFO,
    ConditionInfo: CONDITION_INFO,
    DebugInfo: DEBUG_INFO,
    DeclaredToolchainInfo: DECLARED_TOOLCHAIN_INFO,
    DefaultInfo: DEFAULT_INFO,
    Label: builtin("Label", ["label"], ([text], thread) =>
      toLabel(text, packageOfCaller(thread), "the argument of Label()"),
    ),
    LspInfo: LSP_INFO,
    OutputGroupInfo: OUTPUT_GROUP_INFO,
    PlatformInfo: PLATFORM_INFO,
    RunEnvironmentInfo: RUN_ENVIRONMENT_INFO,
    attr: attrModule(),
    depset: depsetFunction,
    native: new Native(
      "native",
      (name) => natives.get(name),
      () => natives.keys(),
    ),
    platform_common: namespace("platform_common", {
      ConstraintValueInfo: CONSTRAINT_VALUE_INFO,
      TemplateVariableInfo: TEMPLATE_VARIABLE_INFO,
      ToolchainInfo: TOOLCHAIN_INFO,
    }),
    provider: providerFunction,
    register_toolchain: forWorkspace.register_toolchain!,
    select: selectFunction,
    testing: namespace("testing", { TestEnvironment: RUN_ENVIRONMENT_INFO }),
  };
  return {
    module: new Map(Object.entries(everywhere)),
    package: new Map(Object.entries({ ...everywhere, ...forPackages })),
    workspace: new Map(Object.entries({ ...everywhere, ...forWorkspace })),
  };
}
