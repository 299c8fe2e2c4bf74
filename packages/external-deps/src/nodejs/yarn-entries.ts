/** The entries of a `yarn.lock`, in one form for Yarn 1's own syntax and for the YAML of later versions. */
import { unescape } from "node:querystring";
import { fieldsOf } from "@rbs/base/internal";
import { lockText, malformed, pathFrom } from "./documents.js";
import { type Fields, textEntries, textOf } from "./fields.js";
import { isTarball, type LockedPackage, type LockFile } from "./lock.js";

export interface YarnEntry extends Omit<LockedPackage, "dependencies"> {
  /** Differs between entries. */
  readonly id: string;
  /** The requests that it answers, each as `NAME@RANGE`. */
  readonly descriptors: readonly string[];
  /** For a folder of the user's own, its path from the workspace root. */
  readonly folder?: string | undefined;
  readonly ranges: ReadonlyMap<string, string>;
  readonly optional: ReadonlySet<string>;
  readonly peers: readonly string[];
}

export function splitDescriptor(descriptor: string): [name: string, range: string] {
  const at = descriptor.indexOf("@", 1);
  return at === -1 ? [descriptor, ""] : [descriptor.slice(0, at), descriptor.slice(at + 1)];
}

const WORD = /"(?:[^"\\]|\\["\\/])*"|[^\s",]+/g;

/** Yarn 1 writes `key value` and `key, key:` lines, nested by indentation. */
export function classicEntries(written: string, file: LockFile, base: string): YarnEntry[] {
  const text = lockText(written, file.path);
  const blocks: { keys: string[]; fields: Record<string, unknown> }[] = [];
  let section: { indent: number; fields: Record<string, unknown> } | undefined;
  for (const { 0: whole, index } of text.matchAll(/^.*\S.*$/gm)) {
    const line = whole.trim();
    if (line.startsWith("#")) continue;
    const [indent, opens] = [whole.search(/\S/), line.endsWith(":")];
    const words = ((opens ? line.slice(0, -1) : line).match(WORD) ?? []).map((word) =>
      word.replace(/^"|"$|\\(.)/g, "$1"),
    );
    const [key, ...values] = words;
    const block = blocks.at(-1);
    if (section && indent <= section.indent) section = undefined;
    if (key !== undefined && opens && indent === 0) blocks.push({ keys: words, fields: {} });
    else if (key === undefined || !block || indent === 0 || opens === values.length > 0)
      throw malformed(file.path, text, "is not Yarn's lock", index, file.remedy);
    else if (opens) block.fields[key] = (section = { indent, fields: {} }).fields;
    else (section ?? block).fields[key] = values.join(" ");
  }
  return blocks.map(({ keys, fields }) => classicEntry(keys, fields, file, base));
}

function classicEntry(descriptors: string[], fields: Fields, file: LockFile, base: string): YarnEntry {
  const [alias, range] = splitDescriptor(descriptors[0]!);
  const name = /^npm:(@?[^@]+)/.exec(range)?.[1] ?? alias;
  const version = textOf(fields.version);
  if (version === undefined) throw file.invalid(`has no version for \`${descriptors[0]}\``);
  const resolved = textOf(fields.resolved) ?? "";
  const [address = "", hash = ""] = resolved.split("#");
  const isGit = /^(?:git|ssh)\b/.test(address) || address.endsWith(".git");
  const path = /^(?:file:|link:|(?=\.\.?\/))(.*)/.exec(address || range)?.[1];
  const optional = textEntries(fields.optionalDependencies);
  // The host in the lock is Yarn's default or its writer's mirror. The user's own settings say where to ask.
  const isListed =
    !/^https?:/.test(range) && (!address.includes(":") || /\/-\/.*\.tgz$/.test(address) || !/[:/]/.test(range));
  const sha1 = !isGit && /^[\da-f]{40}$/.test(hash) ? `sha1-${Buffer.from(hash, "hex").toString("base64")}` : undefined;
  return {
    id: `${name}@${version} ${resolved}`,
    descriptors,
    name,
    version,
    folder: path === undefined || isTarball(path) ? undefined : pathFrom(base, path),
    source: isGit
      ? { kind: "git", address: resolved }
      : path !== undefined
        ? { kind: "file", path: pathFrom(base, path) }
        : isListed
          ? { kind: "registry" }
          : { kind: "url", address },
    integrity: textOf(fields.integrity) ?? sha1,
    os: [],
    cpu: [],
    libc: [],
    ranges: new Map([...textEntries(fields.dependencies), ...optional]),
    optional: new Set(optional.map(([one]) => one)),
    peers: [],
  };
}

/** `checksum` is of the zip file that Yarn makes of a package, so it cannot vouch for a download. */
export function berryEntries(document: Fields, file: LockFile, base: string): YarnEntry[] {
  return Object.entries(document).flatMap(([key, value]) => {
    if (key === "__metadata") return [];
    const fields = fieldsOf(value);
    const [id, version] = [textOf(fields.resolution), textOf(fields.version)];
    if (id === undefined || version === undefined) throw file.invalid(`has a malformed entry for \`${key}\``);
    const ranges = new Map(textEntries(fields.dependencies));
    // Yarn adds it to every package that might be compiled, and RBS brings its own.
    if (/^(?:npm:)?latest$/.test(ranges.get("node-gyp") ?? "")) ranges.delete("node-gyp");
    const conditions = [...(textOf(fields.conditions) ?? "").matchAll(/(!?)(\w+)=([\w-]+)/g)];
    const allowed = (kind: string): string[] =>
      conditions.flatMap(([, not, is, one]) => (is === kind ? [not! + one!] : []));
    const notes = Object.entries(fieldsOf(fields.dependenciesMeta));
    return {
      id,
      descriptors: key.split(/, +/),
      name: splitDescriptor(id)[0],
      version,
      ...originOf(id, file, base),
      integrity: undefined,
      os: allowed("os"),
      cpu: allowed("cpu"),
      libc: allowed("libc"),
      ranges,
      optional: new Set(notes.flatMap(([name, note]) => (fieldsOf(note).optional === "true" ? [name] : []))),
      peers: Object.keys({ ...fieldsOf(fields.peerDependencies), ...fieldsOf(fields.peerDependenciesMeta) }),
    };
  });
}

function originOf(locator: string, file: LockFile, base: string): Pick<YarnEntry, "source" | "patch" | "folder"> {
  const [reference = "", query = ""] = splitDescriptor(locator)[1].split("::");
  const parameters = new URLSearchParams(query);
  const [, protocol, body = "", selector = ""] = /^([\w+]+):([^#]*)#?(.*)$/.exec(reference) ?? [];
  const user = pathFrom(base, /@workspace:(.*)/.exec(parameters.get("locator") ?? "")?.[1] ?? "");
  const registry = { kind: "registry" } as const;
  if (protocol === "npm") return { source: { ...registry, address: parameters.get("__archiveUrl") ?? undefined } };
  if (protocol === "workspace") return { source: registry, folder: pathFrom(base, body) };
  if (protocol === "file" && isTarball(body)) return { source: { kind: "file", path: pathFrom(user, body) } };
  if (protocol === "file" || protocol === "link" || protocol === "portal")
    return { source: registry, folder: pathFrom(user, body) };
  if (protocol === "patch") {
    const inner = originOf(unescape(body), file, base);
    // Those that Yarn ships are for Plug'n'Play.
    const [patch, ...more] = selector.split("&").filter((one) => !one.includes("builtin<"));
    if (patch === undefined) return inner;
    if (more.length > 0 || inner.patch)
      throw file.invalid(`has several patches for \`${locator}\`, and RBS applies one`);
    const path = unescape(patch).replace(/^optional!/, "");
    return { ...inner, patch: path.startsWith("~/") ? pathFrom(base, path.slice(2)) : pathFrom(user, path) };
  }
  const commit = new URLSearchParams(selector).get("commit");
  if (commit !== null && !/(?:^|&)workspace=/.test(selector))
    return { source: { kind: "git", address: `${protocol}:${body}#${commit}` } };
  if (commit === null && /^https?:/.test(reference)) return { source: { kind: "url", address: reference } };
  const scp = /^([\w.-]+@[^#]+)#commit=(\w+)$/.exec(reference);
  if (scp) return { source: { kind: "git", address: `${scp[1]}#${scp[2]}` } };
  throw file.invalid(`has \`${locator}\`, a kind of source that RBS cannot fetch`);
}
