import { posix } from "node:path";
import { didYouMean, type Entry, type Platform, RbsError, type TreeContent } from "@rbs/base";
import { StarlarkObject, type Value } from "@rbs/dsl";
import { defineKey } from "@rbs/engine";
import type { GraphScope } from "../host.js";
import { baseName, folderOf, PackageId } from "../label.js";
import { preludeTable } from "../loading/library.js";
import { atDeclaration } from "../loading/repository.js";
import { literal } from "../steps/inputs.js";
import { findInTree } from "../steps/layout.js";
import type { File } from "../values/file.js";
import { same } from "../values/same.js";
import { type Fields, readField } from "../values/view.js";
import { listFunction } from "./list-function.js";
import { downloadBehind, needToolChoice, type ToolChoice, toolRequest } from "./tool-choice.js";

export const TOOLCHAINS_FOLDER = ".rbs/toolchains";

/** A fetched toolchain: a shared tree with its programs in `bin/`. */
export class Tool extends StarlarkObject {
  readonly name: string;
  readonly type: string;
  readonly version: string;
  readonly content: TreeContent;
  readonly home: File;
  readonly executable: File | undefined;
  /** Other paths that lead to `home`. */
  readonly links: readonly string[];

  constructor({ name, type }: ToolChoice, fetched: Fetched) {
    super();
    this.name = name;
    this.type = type;
    this.version = fetched.version;
    this.content = fetched.content;
    this.home = literal(fetched.path, PackageId.of(name, "").label(name), fetched.content);
    this.executable = fetched.executable === undefined ? undefined : this.home.child(fetched.executable);
    if (this.executable) this.executable.program = { files: [this.home], owner: undefined };
    this.links = fetched.links;
  }

  get typeName(): string {
    return "Tool";
  }

  override getAttr(name: string): Value | undefined {
    return readField(FIELDS, this, name);
  }

  override attrNames(): readonly string[] {
    return Object.keys(FIELDS);
  }
}

const FIELDS: Fields<Tool> = {
  name: (tool) => tool.name,
  type: (tool) => tool.type,
  version: (tool) => tool.version,
  home: (tool) => tool.home,
  list: (tool) => listFunction(tool.home),
  executable: (tool) => tool.executable ?? null,
};

interface Fetched {
  readonly version: string;
  readonly path: string;
  readonly links: readonly string[];
  readonly content: TreeContent;
  readonly executable: string | undefined;
}

/** Where the managed tools of a platform appear. */
export function toolchainsFolder({ context }: GraphScope, platform: Platform): string {
  return platform === context.platform ? TOOLCHAINS_FOLDER : `${TOOLCHAINS_FOLDER}/${platform}`;
}

/** The place of a tool that comes from a download. */
export function customToolPath(name: string, version: string): string {
  return `${TOOLCHAINS_FOLDER}/custom/${name}${version && `-${version}`}`;
}

export function needTool(scope: GraphScope, choice: ToolChoice, platform: Platform): Tool {
  const { declaration } = choice;
  const need = (): Tool => scope.need(toolOf({ name: choice.name, version: choice.version, platform }));
  return declaration ? atDeclaration(scope, declaration, need) : need();
}

interface Wanted {
  readonly name: string;
  readonly version: string;
  readonly platform: Platform;
}

export const toolOf = defineKey({
  name: "tool",
  id: ({ name, version, platform }: Wanted) => `${name} ${version} ${platform}`,
  equals: same,
  async compute(scope: GraphScope, wanted: Wanted): Promise<Tool> {
    const choice = needToolChoice(scope, wanted.name, wanted.version);
    const fetched = await fetchTool(scope, choice, wanted.platform);
    for (const path of [fetched.path, ...fetched.links])
      await scope.context.link(toolOf(wanted), path, fetched.content);
    return new Tool(choice, fetched);
  },
});

async function fetchTool(scope: GraphScope, choice: ToolChoice, platform: Platform): Promise<Fetched> {
  const host = scope.context;
  const { declaration, name, type } = choice;
  const request = toolRequest(scope, choice, platform);
  if (request) {
    const { version, tree, directory, links } = scope.need(host.tool(request));
    const content = { kind: "tree", tree, subpath: "" } as const;
    const top = toolchainsFolder(scope, platform);
    const stated = declaration?.kind === "managed_tool" ? declaration.executable : undefined;
    const aliases = Object.entries(preludeTable(scope, "TOOL_ALIASES")).flatMap(([alias, of]) =>
      of === type ? [alias] : [],
    );
    const names = [declaration?.name ?? name, type, request.package ?? type, ...aliases];
    const executable = findProgram(scope, content, stated, names);
    return { version, content, executable, path: `${top}/${directory}`, links: links.map((link) => `${top}/${link}`) };
  }

  const download = downloadBehind(scope, declaration);
  if (!download) {
    throw new RbsError(
      "UNKNOWN_REPOSITORY",
      `the \`archive\` of \`${declaration?.name}\` is no http_archive or http_file`,
    );
  }
  const { tree, version } = atDeclaration(scope, download, () => scope.need(host.download(download)));
  const unpacked = { kind: "tree", tree, subpath: "" } as const;
  const executable = findProgram(scope, unpacked, declaration?.kind === "tool_binary" ? declaration.path : undefined, [
    download.name,
    type,
  ]);
  const content = executable === undefined ? unpacked : await withProgramInBin(scope, unpacked, executable);
  return {
    version,
    content,
    executable,
    path: customToolPath(declaration!.name, version),
    links: [],
  };
}

function findProgram(
  { context: host }: GraphScope,
  tree: TreeContent,
  stated: string | undefined,
  names: readonly string[],
): string | undefined {
  const isProgram = (path: string): boolean => ["file", "symlink"].includes(findInTree(host, tree, path)?.kind ?? "");
  const listed = (folder: string): string[] => {
    const content = findInTree(host, tree, folder);
    return content?.kind === "tree" ? host.namesInTree(content).map((name) => posix.join(folder, name)) : [];
  };
  if (stated === undefined) {
    const programs = listed("bin");
    return (
      names.flatMap((name) => [`bin/${name}`, name, `bin/${name}.exe`, `${name}.exe`]).find(isProgram) ??
      (programs.length === 1 ? programs[0] : undefined)
    );
  }
  if (isProgram(stated)) return stated;
  const others = [...listed(folderOf(stated)), ...listed("bin"), ...listed("")];
  const namesake = [...others, ...listed("").flatMap(listed)].find(
    (path) => baseName(path) === baseName(stated) && isProgram(path),
  );
  throw new RbsError("NO_SUCH_FILE", `the tool has no file \`${stated}\``, {
    hint:
      (namesake && `did you mean \`${namesake}\`?`) ??
      didYouMean(stated, others) ??
      `at its top it has ${listed("").slice(0, 12).join(", ")}`,
  });
}

/** Archives put their program anywhere, and some lose its executable bit. Rules count on `bin/<name>`. */
async function withProgramInBin(scope: GraphScope, tree: TreeContent, path: string): Promise<TreeContent> {
  const program = findInTree(scope.context, tree, path)!;
  const parts: Entry[] = [];
  if (program.kind === "file" && !program.executable) parts.push({ path, content: { ...program, executable: true } });
  if (folderOf(path) !== "bin")
    parts.push({ path: `bin/${baseName(path)}`, content: { kind: "symlink", target: `../${path}` } });
  return parts.length === 0 ? tree : scope.context.mergeTrees(scope, [...parts, { path: "", content: tree }]);
}
