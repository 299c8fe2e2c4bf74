import { type Digest, didYouMean, isDigest, type Location, RbsError } from "@rbs/base";
import { builtin, type Callable, Dict, type Thread, type Value } from "@rbs/dsl";
import { matchPlatform, pickBranch } from "../analysis/conditions.js";
import type { DownloadDeclaration, OwnBuildFile, Plain } from "../host.js";
import { isRepositoryName, Label, parseLabel, pathProblem, ROOT_PACKAGE } from "../label.js";
import { toLabel } from "../values/attribute.js";
import {
  type Argument,
  dict,
  isAbsent,
  toEntries,
  toFlag,
  toInt,
  toItems,
  toOptionalText,
  toPlain,
  toText,
  toTexts,
} from "../values/convert.js";
import { Select } from "../values/select.js";
import { locateCall, userCallSite } from "./blame.js";
import type { Declarations } from "./declarations.js";
import { evaluationOf, packageOfCaller } from "./evaluation.js";
import { builtInRepositoriesOf } from "./library.js";
import { loadExtension } from "./module.js";
import { withoutSecrets } from "./secrets.js";

interface Call {
  readonly declared: Declarations;
  readonly thread: Thread;
  readonly location: Location;
  /** By name, with each `select` decided for this machine. */
  readonly given: Readonly<Record<string, Argument>>;
}

function inWorkspace(
  name: string,
  parameters: readonly string[],
  body: (call: Call) => Value | void,
): [string, Callable] {
  const names = parameters.filter((parameter) => parameter !== "*").map((parameter) => parameter.replace(/[*?]/g, ""));
  const callable = builtin(name, parameters, (values, thread) => {
    const declared = evaluationOf(thread).workspace;
    if (!declared) {
      throw new RbsError("WRONG_PHASE", `${name}() works only while the workspace file is evaluated`, {
        location: locateCall(thread),
        hint: "move the call to WORKSPACE.rbs, or into a function that it calls",
      });
    }
    try {
      const given = Object.fromEntries(names.map((parameter, index) => [parameter, decide(values[index], thread)]));
      return body({ declared, thread, given, location: userCallSite(thread) }) ?? null;
    } catch (error) {
      if (!(error instanceof RbsError) || error.location) throw error;
      throw withoutSecrets(error.with({ location: locateCall(thread, /^`(\w+)`/.exec(error.message)?.[1]) }));
    }
  });
  return [name, callable];
}

function decide(value: Argument, thread: Thread): Argument {
  if (!(value instanceof Select)) return value;
  const { platform } = evaluationOf(thread).scope.context;
  return value.resolve((choice) =>
    pickBranch(choice, platform, (condition) => {
      const label = typeof condition === "string" ? parseLabel(condition, ROOT_PACKAGE) : condition;
      const match = matchPlatform(label, platform);
      if (match) return match;
      throw new RbsError("INVALID_CONDITION", `\`${label.text}\` cannot be a condition in the workspace file`, {
        hint: "use a platform such as `//platforms:linux_amd64`, or `@platforms//os:linux`",
      });
    }),
  );
}

const isBuiltIn = (thread: Thread, name: string): boolean =>
  builtInRepositoriesOf(evaluationOf(thread).scope.context).has(name);

/** What the workspace file can call, and macros through `native`. */
export function workspaceFunctions(): Record<string, Value> {
  const download = ["name", "*", "url?", "urls?", "sha256?", "integrity?", "version?", "max_bytes?"];
  const patching = ["patches?", "patch_strip?", "patch_args?"];
  const buildFile = ["build_file?", "build_file_content?"];
  return Object.fromEntries([
    inWorkspace("workspace", ["name"], nameWorkspace),
    inWorkspace(
      "module",
      ["*", "name?", "version?", "compatibility_level?", "repo_name?", "bazel_compatibility?"],
      nameWorkspace,
    ),
    inWorkspace(
      "managed_tool",
      ["name", "*", "type", "source", "version?", "package?", "executable?"],
      ({ declared, given, location }) => {
        declared.declare({
          kind: "managed_tool",
          name: toText(given.name, "`name`"),
          location,
          type: toText(given.type, "`type`"),
          source: toText(given.source, "`source`"),
          version: toOptionalText(given.version, "`version`") ?? "",
          package: toOptionalText(given.package, "`package`"),
          executable: isAbsent(given.executable) ? undefined : innerPath(given.executable, "`executable`"),
        });
      },
    ),
    inWorkspace("external_hub", ["name", "*", "ecosystem", "**attributes"], ({ declared, given, location, thread }) => {
      const ecosystem = toText(given.ecosystem, "`ecosystem`");
      const { ecosystems } = evaluationOf(thread).scope.context;
      if (!ecosystems.has(ecosystem)) {
        throw new RbsError("UNKNOWN_ECOSYSTEM", `there is no ecosystem \`${ecosystem}\``, {
          hint:
            didYouMean(ecosystem, ecosystems.keys()) ??
            "give it a resolver with native.define_external_dep_resolver(), and call that",
        });
      }
      const entries = toEntries(given.attributes, "the attributes").map(([key, value]): [string, Plain] => [
        key,
        toPlain(decide(value, thread) ?? null, `\`${key}\``),
      ]);
      const attributes = Object.fromEntries(entries.filter(([, value]) => value !== null));
      declared.declare({ kind: "hub", name: toText(given.name, "`name`"), location, ecosystem, attributes });
    }),
    inWorkspace("http_file", [...download, "executable?", "downloaded_file_path?"], (call) =>
      declareDownload("http_file", call),
    ),
    inWorkspace("http_archive", [...download, "strip_prefix?", "type?", ...patching, ...buildFile], (call) =>
      declareDownload("http_archive", call),
    ),
    inWorkspace("tool_binary", ["name", "archive", "binary_path", "tool_type?"], ({ declared, given, location }) => {
      const name = toText(given.name, "`name`");
      const [archive, path] = [
        repositoryName(given.archive, "`archive`"),
        innerPath(given.binary_path, "`binary_path`"),
      ];
      declared.declare({
        kind: "tool_binary",
        name,
        location,
        archive,
        path,
        type: toOptionalText(given.tool_type, "`tool_type`") ?? name,
      });
    }),
    inWorkspace("register_toolchain", ["name", "tool", "type?"], ({ declared, given, location }) => {
      const name = toText(given.name, "`name`");
      declared.register({
        name,
        location,
        tool: repositoryName(given.tool, "`tool`"),
        type: toOptionalText(given.type, "`type`") ?? name,
      });
    }),
    inWorkspace("register_toolchains", ["*patterns", "dev_dependency?"], ({ declared, given, location }) => {
      for (const pattern of toItems(given.patterns, "the toolchains"))
        declared.toolchains.push({ name: toText(toPlainText(pattern), "each toolchain"), location });
    }),
    inWorkspace("local_repository", ["name", "path"], declareLocal),
    inWorkspace("new_local_repository", ["name", "path", ...buildFile], declareLocal),
    inWorkspace(
      "bazel_dep",
      ["*", "name", "version?", "repo_name?", "dev_dependency?", "max_compatibility_level?"],
      ({ declared, given, location, thread }) => {
        const actual = requireBuiltIn(thread, toText(given.name, "`name`"));
        const name = toOptionalText(given.repo_name, "`repo_name`") ?? actual;
        if (name !== actual) declared.declare({ kind: "alias", name, location, actual });
      },
    ),
    inWorkspace("local_path_override", ["*", "module_name", "path"], ({ given, thread }) => {
      requireBuiltIn(thread, toText(given.module_name, "`module_name`"));
    }),
    inWorkspace("use_extension", ["file", "name", "*", "dev_dependency?"], loadName),
    inWorkspace("use_repo_rule", ["file", "name"], loadName),
    inWorkspace("use_repo", ["extension", "*names", "**renamed"], ({ declared, given, location }) => {
      toTexts(given.names, "the repositories");
      for (const [name, value] of toEntries(given.renamed, "the repositories")) {
        const actual = toText(value, `\`${name}\``);
        if (name !== actual) declared.declare({ kind: "alias", name, location, actual });
      }
    }),
  ]);
}

/** What `native.existing_rule` and `native.existing_rules` are while the workspace file is evaluated. */
export function existingRepositoryFunctions(): Record<string, Value> {
  const all = ({ repositories }: Declarations): Dict =>
    new Dict([...repositories.values()].map(({ name, kind }) => [name, dict({ name, kind })]));
  return Object.fromEntries([
    inWorkspace("existing_rule", ["name"], ({ declared, given }) => all(declared).get(toText(given.name, "`name`"))),
    inWorkspace("existing_rules", [], ({ declared }) => all(declared)),
  ]);
}

/** What calling a resolver's name does. */
export function packagesFunction(resolver: string, ecosystem: string): Callable {
  return inWorkspace(resolver, ["name", "*", "packages"], ({ declared, given, location, thread }) => {
    const builtIn = evaluationOf(thread).scope.context.ecosystems.get(ecosystem);
    if (builtIn && !builtIn.takesResolverHubs) {
      throw new RbsError("INVALID_HUB", `RBS reads the names and versions of ${ecosystem} packages from a lock`, {
        hint: `declare the hub as usual, and \`${resolver}\` fetches its packages`,
      });
    }
    const attributes = { packages: toPlain(given.packages!, "`packages`") };
    declared.declare({ kind: "hub", name: toText(given.name, "`name`"), location, ecosystem, attributes, resolver });
  })[1];
}

function declareLocal({ declared, given, location, thread }: Call): void {
  const name = toText(given.name, "`name`");
  if (isBuiltIn(thread, name)) return;
  const path = toText(given.path, "`path`");
  declared.declare({ kind: "local_repository", name, location, path, ...buildFileOf(given, thread) });
}

function buildFileOf(given: Call["given"], thread: Thread): OwnBuildFile {
  if (!isAbsent(given.build_file) && !isAbsent(given.build_file_content))
    throw new RbsError("INVALID_ARGUMENT", "`build_file` and `build_file_content` cannot both be given");
  return {
    buildFile: isAbsent(given.build_file)
      ? undefined
      : toLabel(given.build_file, packageOfCaller(thread), "`build_file`").text,
    buildFileContent: toOptionalText(given.build_file_content, "`build_file_content`"),
  };
}

function loadName({ given, thread }: Call): Value {
  const [file, name] = [toText(given.file, "`file`"), toText(given.name, "`name`")];
  const { exports } = loadExtension(evaluationOf(thread), file, ROOT_PACKAGE);
  const value = exports.get(name);
  if (value !== undefined) return value;
  throw new RbsError("UNDEFINED_NAME", `\`${file}\` has no \`${name}\``, { hint: didYouMean(name, exports.keys()) });
}

function toPlainText(value: Value): Value {
  const plain = toPlain(value, "each toolchain");
  return typeof plain === "string" ? plain : value;
}

function nameWorkspace({ declared, given, location, thread }: Call): void {
  declared.name = toOptionalText(given.name, "`name`") ?? declared.name;
  const name = toOptionalText(given.repo_name, "`repo_name`") ?? declared.name;
  if (isRepositoryName(name) && !declared.repositories.has(name) && !isBuiltIn(thread, name)) {
    declared.repositories.set(name, { kind: "alias", name, location, actual: "" });
  }
}

function requireBuiltIn(thread: Thread, name: string): string {
  if (isBuiltIn(thread, name)) return name;
  const known = [...builtInRepositoriesOf(evaluationOf(thread).scope.context).keys()].sort();
  throw new RbsError(
    "UNSUPPORTED_MODULE",
    `RBS cannot use the Bazel module \`${name}\`; it has ${known.join(", ")} built in`,
    {
      hint: "rules written for RBS load from an http_archive or a local_repository",
    },
  );
}

function repositoryName(value: Argument, what: string): string {
  const text = value instanceof Label ? value.text : toText(value, what);
  const [, name, target = name] = /^(?:@@?|:)?([^/:]+)(?:\/\/:?(.*))?$/s.exec(text) ?? [];
  if (name !== undefined && [name, "", "file", "file:file"].includes(target!)) return name;
  throw new RbsError("INVALID_ARGUMENT", `${what} must be a repository such as \`@name\`, not \`${text}\``, {
    hint: "name a program in an archive with tool_binary(); a rule takes one of this workspace through a label attribute",
  });
}

function innerPath(value: Argument, what: string): string {
  const path = toText(value, what).replace(/^\.\//, "");
  const problem = pathProblem(path);
  if (problem) throw new RbsError("INVALID_PATH", `${what} cannot be \`${path}\`: ${problem}`);
  return path;
}

function declareDownload(kind: DownloadDeclaration["kind"], { declared, given, location, thread }: Call): void {
  const name = toText(given.name, "`name`");
  if (isBuiltIn(thread, name)) return;
  const urls = [...(isAbsent(given.url) ? [] : [toText(given.url, "`url`")]), ...toTexts(given.urls, "`urls`")];
  toOptionalText(given.type, "`type`");
  if (urls.length === 0) throw new RbsError("MISSING_ATTRIBUTE", `${kind} \`${name}\` needs \`url\` or \`urls\``);
  declared.declare({
    kind,
    name,
    location,
    urls,
    sha256: expectedDigest(given),
    version: toOptionalText(given.version, "`version`"),
    executable: toFlag(given.executable, "`executable`"),
    fileName: isAbsent(given.downloaded_file_path)
      ? undefined
      : innerPath(given.downloaded_file_path, "`downloaded_file_path`"),
    stripPrefix: toOptionalText(given.strip_prefix, "`strip_prefix`") ?? "",
    maxBytes: isAbsent(given.max_bytes) ? undefined : toInt(given.max_bytes, "`max_bytes`"),
    patches: patchesOf(given, thread),
    ...buildFileOf(given, thread),
  });
}

function patchesOf(given: Call["given"], thread: Thread): DownloadDeclaration["patches"] {
  const files = toItems(given.patches, "`patches`").map(
    (file) => toLabel(file, packageOfCaller(thread), "each item of `patches`").text,
  );
  const options = toTexts(given.patch_args, "`patch_args`").join(" ");
  const level = /^(?:-p ?(\d+))?$/.exec(options);
  if (!level)
    throw new RbsError("INVALID_ARGUMENT", `\`patch_args\` takes only a level such as \`-p1\`, not \`${options}\``);
  const strip = isAbsent(given.patch_strip) ? Number(level[1] ?? 0) : toInt(given.patch_strip, "`patch_strip`");
  if (strip < 0 || strip !== Number(level[1] ?? strip))
    throw new RbsError("INVALID_ARGUMENT", "`patch_strip` cannot be negative, or differ from `patch_args`");
  return files.length > 0 ? { files, strip } : undefined;
}

/** Text that is no digest is kept: the download then fails with the true digest, which is what its author needs. */
function expectedDigest(given: Call["given"]): Digest | undefined {
  const integrity = toOptionalText(given.integrity, "`integrity`");
  if (!integrity) return (toOptionalText(given.sha256, "`sha256`")?.toLowerCase() || undefined) as Digest | undefined;
  const digest = Buffer.from(integrity.replace(/^sha256-/, ""), "base64").toString("hex");
  if (integrity.startsWith("sha256-") && isDigest(digest) && isAbsent(given.sha256)) return digest;
  throw new RbsError(
    "INVALID_ARGUMENT",
    "`integrity` must be `sha256-` and a digest in base64, and stand without `sha256`",
  );
}
