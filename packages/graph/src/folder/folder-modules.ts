import { type Digest, type FileContent, RbsError } from "@rbs/base";
import { decodeText } from "@rbs/base/internal";
import { builtin, decodeJson, encodeJson, List, namespace, type Value } from "@rbs/dsl";
import { needCondaTool } from "../analysis/conda-tool.js";
import { contextFunction, type RuleContext } from "../analysis/rule-context.js";
import { needToolChoice } from "../analysis/tool-choice.js";
import { needTool, TOOLCHAINS_FOLDER } from "../analysis/tools.js";
import { AnalysedTarget } from "../analysis/analysed-target.js";
import { baseName, folderOf, isWithin, joinPath, PackageId } from "../label.js";
import { canonicalLabel } from "../loading/repository-names.js";
import { entryAt, sourceFile } from "../loading/sources.js";
import { literal } from "../steps/inputs.js";
import { needBytes } from "../steps/perform.js";
import { placed } from "../steps/step.js";
import { toLabel } from "../values/attribute.js";
import {
  type Argument,
  innerPath,
  isAbsent,
  struct,
  textOf,
  toFlag,
  toInt,
  toOptionalText,
  toText,
  toTextRecord,
} from "../values/convert.js";
import type { File } from "../values/file.js";
import { type Fields, View } from "../values/view.js";
import { externalDepsModule, externalPath } from "./external-deps.js";
import { toolAtPath } from "./named-tools.js";
import { emit, writablePath } from "./paths.js";
import { kindAt, namesAt, needEntries, pastLinks, readable } from "./reading.js";

interface FolderModules {
  /** The functions of `ctx.file`, which also has a field for each single-file attribute. */
  readonly file: Readonly<Record<string, Value>>;
  readonly constants: Readonly<Record<string, Value>>;
  readonly fields: Fields<RuleContext>;
}

/** The parts of `ctx` that work on paths, and behave as if each call ended before the next statement. */
export function folderModules(): FolderModules {
  const bin = binFields();
  return {
    file: fileFunctions(),
    fields: { bin: (context) => new View("ctx.bin", bin, context) },
    constants: {
      dir: directoryModule(),
      tools: toolsModule(),
      external_deps: externalDepsModule(),
      output_path: struct({ toolchains: TOOLCHAINS_FOLDER }, "output_path"),
      json: jsonModule(),
      http: httpModule(),
      archive: namespace("archive", {
        extract: contextFunction("extract", ["archive", "destination"], (context, [archive, destination]) => {
          const source = readable(context, archive, "`archive`");
          return emit(context, destination, {
            make: (output) => ({ operation: { kind: "extract", output }, inputs: [placed(source, source.path)] }),
            isDirectory: true,
          });
        }),
      }),
    },
  };
}

export function jsonModule(): Value {
  return namespace("json", {
    parse: builtin("parse", ["text"], ([text]) => decodeJson(toText(text, "`text`"))),
    stringify: builtin("stringify", ["value", "indent?"], ([value, indent]) =>
      encodeJson(
        value!,
        isAbsent(indent) ? {} : { indent: textOf(indent) ?? " ".repeat(Math.max(0, toInt(indent, "`indent`"))) },
      ),
    ),
  });
}

export function put(context: RuleContext, file: File, destination: Argument, isDirectory = false): string {
  return emit(context, destination, {
    make: (at) => ({ operation: { kind: "assemble" }, inputs: [placed(file, at)] }),
    isDirectory,
  });
}

function createFolder(context: RuleContext, path: string): void {
  if (path !== context.plan.directory)
    context.plan.write(literal(path, context.key.label, { kind: "directory" }), path);
}

/** Whether a destination is a folder to copy into, as it would be for `cp`. */
function namesFolder(context: RuleContext, destination: Argument): boolean {
  const text = textOf(destination);
  if (text === undefined) return false;
  const { directory, writes } = context.plan;
  const path = writablePath(context, text, "`destination`");
  const last = writes.findLast(({ at }) => isWithin(at, path));
  const holdsSomething = last && (last.at !== path || last.kind === "runfiles" || last.file.isDirectory);
  return text.endsWith("/") || path === directory || holdsSomething === true;
}

function textIn({ scope }: RuleContext, content: FileContent, name: string): string {
  return decodeText(needBytes(scope, content), name);
}

function fileFunctions(): Record<string, Value> {
  return {
    read: contextFunction("read", ["path"], (context, [path]) => {
      const file = pastLinks(context, readable(context, path, "`path`"));
      const [first] = needEntries(context, file);
      if (first?.path !== file.path || first.content.kind !== "file")
        throw new RbsError("NOT_A_FILE", `\`${context.plan.relative(file.path)}\` is not a regular file`);
      return textIn(context, first.content, file.path);
    }),
    source: contextFunction("source", ["path"], ({ scope, key }, [given]) => {
      const written = toText(given, "`path`");
      const path = innerPath(written.replace(/^\/\//, ""), "the path of a source");
      const repository = path === written ? key.label.package.repository : "";
      if (entryAt(scope, repository, path)?.kind !== "file") return null;
      return sourceFile(scope, PackageId.of(repository, folderOf(path)).label(baseName(path)), false);
    }),
    write: contextFunction("write", ["path", "content", "is_executable?"], (context, [path, text, executable]) => {
      const content = {
        kind: "text",
        text: toText(text, "`content`"),
        executable: toFlag(executable, "`is_executable`"),
      } as const;
      put(context, literal(context.plan.directory, context.key.label, content), path);
    }),
    exists: contextFunction("exists", ["path"], (context, [path]) => kindAt(context, path) !== undefined),
    copy: contextFunction("copy", ["source", "destination"], (context, [source, destination]) => {
      const file = readable(context, source, "`source`");
      const isInto = !file.isDirectory && namesFolder(context, destination);
      put(context, file, isInto ? `${textOf(destination) || "."}/${baseName(file.path)}` : destination);
    }),
    copy_tree: contextFunction("copy_tree", ["source", "destination"], (context, [source, destination]) => {
      const text = textOf(source)?.replace(/\/+$/, "");
      if (text === "." || text === "") {
        const at = writablePath(context, destination, "`destination`");
        const children = (namesAt(context, text) ?? []).map((name) => ({
          name,
          file: readable(context, name, "`source`"),
        }));
        for (const { name, file } of children) put(context, file, `${at}/${name}`);
        return;
      }
      const at = put(context, readable(context, source, "`source`"), destination, true);
      const found = text === undefined ? undefined : toolAtPath(context, text);
      if (found && found.at === text) context.copiedTools.push({ tool: found.tool, at });
    }),
  };
}

function directoryModule(): Value {
  return namespace("dir", {
    create: contextFunction("create", ["path"], (context, [path]) =>
      createFolder(context, writablePath(context, path, "`path`")),
    ),
    exists: contextFunction("exists", ["path"], (context, [path]) => kindAt(context, path) === "directory"),
    list: contextFunction("list", ["path"], (context, [path]) => {
      const names = namesAt(context, path);
      if (!names)
        throw new RbsError(
          "NO_SUCH_FILE",
          `there is no folder \`${textOf(path)}\` in the target's folder or its package`,
          { hint: "test for it first with ctx.dir.exists()" },
        );
      return new List(names);
    }),
  });
}

function toolsModule(): Value {
  const need = ({ scope, key }: RuleContext, name: Argument, version: Argument, exec: boolean) => {
    const { platform, execPlatform } = key.configuration.values;
    const choice = needToolChoice(scope, toText(name, "`toolchain`"), toOptionalText(version, "`version`"));
    return needTool(scope, choice, exec ? execPlatform : platform);
  };
  return namespace("tools", {
    get: contextFunction("get", ["toolchain", "*", "version?", "exec?"], (context, [name, version, exec]) =>
      need(context, name, version, toFlag(exec, "`exec`")),
    ),
    conda: contextFunction(
      "conda",
      ["package", "version", "*", "plugin_of?"],
      ({ scope, key }, [name, version, hosts]) =>
        needCondaTool(scope, {
          package: toText(name, "`package`"),
          version: toText(version, "`version`"),
          pluginOf: isAbsent(hosts) ? undefined : toTextRecord(hosts, "`plugin_of`"),
          platform: key.configuration.values.platform,
        }),
    ),
    copy: contextFunction("copy", ["toolchain", "destination"], (context, [name, destination]) => {
      const tool = need(context, name, undefined, false);
      const at = writablePath(context, destination, "`destination`");
      context.plan.write(tool.home, at);
      context.copiedTools.push({ tool, at });
      return at;
    }),
  });
}

function httpModule(): Value {
  const fetch = ({ scope }: RuleContext, url: Argument, sha256: Argument): FileContent =>
    scope.need(
      scope.context.fetch({
        url: toText(url, "`url`"),
        sha256: toOptionalText(sha256, "`sha256`")?.toLowerCase() as Digest | undefined,
      }),
    );
  return namespace("http", {
    get: contextFunction("get", ["url", "sha256?"], (context, [url, sha256]) =>
      textIn(context, fetch(context, url, sha256), "the answer"),
    ),
    download: contextFunction(
      "download",
      ["url", "path", "sha256?", "is_executable?"],
      (context, [url, path, sha256, executable]) => {
        const content = { ...fetch(context, url, sha256), executable: toFlag(executable, "`is_executable`") };
        return put(context, literal(context.plan.directory, context.key.label, content), path);
      },
    ),
  });
}

function binFields(): Fields<RuleContext> {
  const createDirs = contextFunction("create_dirs", [], (context) => {
    const output = context.plan.directory;
    const folders = { run_files: `${output}/runfiles`, toolchains: `${output}/toolchains`, data: `${output}/data` };
    // Each is made when the rule first names it, so that an output may have the name of one that it never uses.
    const fields: Fields<undefined> = Object.fromEntries(
      Object.entries({ output, ...folders }).map(([name, path]) => [name, () => (createFolder(context, path), path)]),
    );
    return new View("dirs", fields, undefined);
  });
  const localDep = contextFunction("local_dep", ["label"], (context, [given]) => {
    const { scope, key, attributes, sourceFolders } = context;
    const label =
      given instanceof AnalysedTarget
        ? given.label
        : canonicalLabel(scope, toLabel(given, key.label.package, "`label`"));
    const dependency = attributes.dependencies.find((other) => other.label === label || other.target.label === label);
    const { directory } = (dependency?.configuration ?? key.configuration).key(dependency?.target.label ?? label);
    const files = dependency?.target.products ?? [];
    const areSources = files.length > 0 && files.every(({ origin }) => typeof origin === "string");
    if (areSources && !sourceFolders.includes(directory)) {
      const { label: owner } = dependency!.target;
      const inside = (file: File): string =>
        file.label === owner ? "" : file.label.package === owner.package ? file.label.name : file.path;
      context.mentioned.push(...files.map((file) => file.movedTo(joinPath(directory, inside(file)))));
      sourceFolders.push(directory);
    }
    return directory;
  });
  const externalDep = contextFunction("external_dep", ["name", "ecosystem?"], (context, [name, ecosystem]) =>
    externalPath(context, name, ecosystem),
  );
  return {
    create_dirs: () => createDirs,
    local_dep: () => localDep,
    external_dep: () => externalDep,
    executable: (context) => context.executablePath,
    platform: ({ key }) => key.configuration.values.platform,
    package: ({ key }) => key.label.package.path,
  };
}
