/** Turns a provider's `server` into a program. */
import { RbsError } from "@rbs/base";
import { defineKey } from "@rbs/engine";
import type { AnalysedTarget } from "../analysis/analysed-target.js";
import { analysisOf } from "../analysis/analysis.js";
import { findAspect } from "../analysis/aspects.js";
import type { ExternalPackage } from "../analysis/externals.js";
import { chooseTool } from "../analysis/tool-choice.js";
import { needTool, TOOLCHAINS_FOLDER } from "../analysis/tools.js";
import { Configuration } from "../configuration.js";
import type { GraphScope } from "../host.js";
import { baseName, type Label, parseLabel, ROOT_PACKAGE } from "../label.js";
import { locateSite } from "../loading/blame.js";
import { preludeTable } from "../loading/library.js";
import { canonicalLabel } from "../loading/repository-names.js";
import { needTarget, targetOf } from "../loading/target.js";
import { literal } from "../steps/inputs.js";
import { findInTree } from "../steps/layout.js";
import type { File } from "../values/file.js";
import { same } from "../values/same.js";
import { LSP_INFO, readLspInfo, type Word } from "./info.js";
import type { LspProvider, PinnedProgram } from "./provider.js";
import { needProvider } from "./providers.js";

export interface ServerProgram {
  /** A first word that is text is looked for on PATH. */
  readonly command: readonly Word[];
  /** All that must exist for it to run. */
  readonly files: readonly File[];
  /** The folder of a pinned server or a toolchain. */
  readonly home?: File | undefined;
}

function pinnedProgram(scope: GraphScope, pin: PinnedProgram): ServerProgram {
  const host = scope.context;
  const { source, version, package: name, executable } = pin;
  const { tree, directory } = scope.need(host.tool({ source, version, package: name, platform: host.platform }));
  const content = { kind: "tree", tree, subpath: "" } as const;
  if (!findInTree(host, content, executable))
    throw new RbsError("NO_SUCH_FILE", `\`${name ?? source}\` has no file \`${executable}\``);
  const home = literal(`${TOOLCHAINS_FOLDER}/${directory}`, ROOT_PACKAGE.label(baseName(directory)), content);
  const runtime = pin.runtime && pinnedProgram(scope, pin.runtime);
  return {
    command: [...(runtime?.command ?? []), home.child(executable)],
    files: [home, ...(runtime?.files ?? [])],
    home,
  };
}

const programOf = (file: File): ServerProgram => ({ command: [file], files: file.program?.files ?? [file] });

/** An ecosystem says how one of its packages runs: by a target `bin`, or by an aspect that the prelude names. */
function packageProgram(scope: GraphScope, target: AnalysedTarget, tools: Configuration): ServerProgram | undefined {
  const [external] = target.externals.direct as readonly ExternalPackage[];
  if (!external) return undefined;
  const bin = target.label.package.label("bin");
  const declared = scope.need(targetOf(bin))?.kind === "rule" && scope.need(analysisOf(tools.key(bin))).runnable;
  if (declared) return programOf(declared);
  const aspect = preludeTable(scope, "PACKAGE_PROGRAM_ASPECTS")[external.ecosystem];
  if (aspect !== undefined) {
    const info = scope.need(analysisOf(tools.key(target.label, findAspect(scope, aspect)))).get(LSP_INFO);
    const { variables, sources } = readLspInfo(info);
    return { command: [variables.get("COMMAND") ?? []].flat(), files: sources };
  }
  const { name } = external.fetched;
  const places = [external.root, external.cacheDirectory].flatMap((top) => [top.child(`bin/${name}`), top.child(name)]);
  const found = places.find(({ origin, path }) => {
    if (typeof origin === "string" || !("content" in origin) || origin.content.kind !== "tree") return false;
    return findInTree(scope.context, origin.content, path.slice(origin.path.length + 1))?.kind === "file";
  });
  return found && programOf(found);
}

function labelledProgram(scope: GraphScope, written: Label): ServerProgram {
  const { label } = needTarget(scope, canonicalLabel(scope, written));
  const tools = Configuration.plain(scope.context.platform, "derived");
  const target = scope.need(analysisOf(tools.key(label)));
  const { executable } = target.defaults;
  const found = executable
    ? programOf(executable)
    : (packageProgram(scope, target, tools) ?? (target.runnable && programOf(target.runnable)));
  if (found) return found;
  throw new RbsError("NOT_EXECUTABLE", `\`${written.text}\` is not a program`, {
    hint: "name a binary target, a tool, or a package that has one program",
  });
}

function isDeclared(scope: GraphScope, written: Label): boolean {
  try {
    return scope.need(targetOf(canonicalLabel(scope, written))) !== undefined;
  } catch (error) {
    if (error instanceof RbsError && /^(?:UNKNOWN_REPOSITORY|NO_SUCH_PACKAGE)$/.test(error.code)) return false;
    throw error;
  }
}

function findProgram(scope: GraphScope, { server, pinnedServer, spareServer, home }: LspProvider): ServerProgram {
  if (pinnedServer) return pinnedProgram(scope, pinnedServer);
  if (!/^(?:[@:]|\/\/)/.test(server)) return { command: [server], files: [] };
  const choice = server.startsWith(":") ? chooseTool(scope, server.slice(1)) : undefined;
  if (!choice) {
    const label = parseLabel(server, home.repository === "rbs" ? ROOT_PACKAGE : home);
    return spareServer && !isDeclared(scope, label) ? pinnedProgram(scope, spareServer) : labelledProgram(scope, label);
  }
  const tool = needTool(scope, choice, scope.context.platform);
  if (tool.executable) return { ...programOf(tool.executable), home: tool.home };
  throw new RbsError("NOT_EXECUTABLE", `the toolchain \`${choice.name}\` has no main program`, {
    hint: "give its declaration an `executable`",
  });
}

/** It fetches the server. One that is a target has yet to be built. */
export const serverOfLanguage = defineKey({
  name: "language server",
  equals: same,
  compute(scope: GraphScope, language: string): ServerProgram {
    const provider = needProvider(scope, language);
    try {
      return findProgram(scope, provider);
    } catch (error) {
      if (!(error instanceof RbsError) || error.location) throw error;
      throw new RbsError(error.code, `the server of the LSP provider \`${provider.name}\`: ${error.message}`, {
        ...error.toJSON(),
        location: locateSite(scope, provider.location, "server"),
      });
    }
  },
});
