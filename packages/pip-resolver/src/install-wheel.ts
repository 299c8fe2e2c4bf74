import * as fs from "node:fs";
import { dirname, join, posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { RbsError, sha256 } from "@rbs/base";
import { compareText, systemErrorCode } from "@rbs/base/internal";
import { extractArchive } from "@rbs/store";
import { hashFile, removeTree } from "@rbs/store/internal";
import { type CoreMetadata, parseHeaders, parseMetadata } from "./metadata.js";
import { normalizeName, type ProjectName } from "./name.js";
import { entryPointScripts, relocatedScript } from "./scripts.js";
import { isFreeThreaded, majorMinor, type PythonTarget } from "./target.js";
import { makeVersion } from "./version.js";
import { parseWheelFilename, type WheelFilename } from "./wheel-filename.js";

/** Changes whenever the same wheel would be installed as other bytes. Put it in the key of a cached installation. */
export const INSTALLER_REVISION = 1;

const LARGEST_SYNCHRONOUS_READ = 1 << 20;
const FILES_BETWEEN_PAUSES = 200;

export interface InstallWheelOptions {
  /** The wheel's proper name, which a cached file may not have. */
  readonly filename: string;
  /** An empty or missing folder, to be laid out like a venv. After a failure it is empty. */
  readonly prefix: string;
  readonly target: PythonTarget;
  readonly signal?: AbortSignal | undefined;
}

/** The folder that Python imports from, relative to the prefix. */
export function sitePackages(target: PythonTarget): string {
  return `lib/${pythonFolder(target)}/site-packages`;
}

function pythonFolder(target: PythonTarget): string {
  const program = target.implementation === "pypy" ? "pypy" : "python";
  return `${program}${majorMinor(target.version).join(".")}${isFreeThreaded(target) ? "t" : ""}`;
}

/** Installs by the wheel specification. The bytes depend only on the wheel and on `sitePackages(target)`. */
export async function installWheel(path: string, options: InstallWheelOptions): Promise<CoreMetadata> {
  const { filename, prefix, target, signal } = options;
  const wheel = parseWheelFilename(filename);
  fs.mkdirSync(prefix, { recursive: true });
  if (fs.readdirSync(prefix).length > 0) throw new Error(`${prefix} is not empty`);
  try {
    const site = join(prefix, sitePackages(target));
    const unpacked = join(prefix, ".unpacked");
    await extractArchive(path, unpacked, { description: filename, signal });
    fs.mkdirSync(dirname(site), { recursive: true });
    fs.renameSync(unpacked, site);
    const files = plainFiles(site);
    const distInfo = findDistInfo(site, wheel.name);
    const metadata = checkedMetadata(join(site, distInfo), wheel, filename);
    const installed = new Set(files.map((file) => spread(file, wheel.name, options)));
    for (const name of fs.readdirSync(site)) if (isDataFolder(name, wheel.name)) removeTree(join(site, name));
    const write = (file: string, text: string, mode: number): void => {
      fs.mkdirSync(dirname(join(prefix, file)), { recursive: true });
      fs.rmSync(join(prefix, file), { force: true });
      fs.writeFileSync(join(prefix, file), text, { mode });
      installed.add(file);
    };
    const entryPoints = `${distInfo}/entry_points.txt`;
    for (const [name, script] of entryPointScripts(readText(join(site, entryPoints)) ?? "", entryPoints)) {
      write(`bin/${name}`, script, 0o755);
    }
    write(`${sitePackages(target)}/${distInfo}/INSTALLER`, "rbs\n", 0o644);
    await writeRecord(installed, `${distInfo}/RECORD`, options);
    return metadata;
  } catch (error) {
    for (const name of fs.readdirSync(prefix)) removeTree(join(prefix, name));
    throw explained(error, filename);
  }
}

/** The metadata of a project that `installWheel` put in `prefix`. */
export function installedMetadata(prefix: string, target: PythonTarget, name: ProjectName): CoreMetadata {
  const site = join(prefix, sitePackages(target));
  const distInfo = findDistInfo(site, name);
  return parseMetadata(fs.readFileSync(join(site, distInfo, "METADATA"), "utf8"), distInfo);
}

/** Every file below `root`, sorted. Wheels have no links: as in pip, one becomes a file that holds its target. */
function plainFiles(root: string, folder = ""): string[] {
  const entries = fs.readdirSync(join(root, folder), { withFileTypes: true });
  return entries
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry) => {
      const file = folder + entry.name;
      if (entry.isDirectory()) return plainFiles(root, `${file}/`);
      if (entry.isSymbolicLink()) {
        const target = fs.readlinkSync(join(root, file));
        fs.unlinkSync(join(root, file));
        fs.writeFileSync(join(root, file), target);
      }
      return file;
    });
}

function belongsTo(folder: string, name: ProjectName): boolean {
  return normalizeName(folder).startsWith(`${name}-`);
}

function isDataFolder(folder: string, name: ProjectName): boolean {
  return folder.endsWith(".data") && folder.includes("-") && belongsTo(folder, name);
}

function findDistInfo(site: string, name: ProjectName): string {
  const found = fs.readdirSync(site).filter((folder) => folder.endsWith(".dist-info") && belongsTo(folder, name));
  if (found.length === 1) return found[0]!;
  throw invalid(`it has ${found.length === 0 ? "no" : "more than one"} \`.dist-info\` folder for \`${name}\``);
}

function checkedMetadata(distInfo: string, wheel: WheelFilename, filename: string): CoreMetadata {
  const required = (name: string): string => {
    const text = readText(join(distInfo, name));
    if (text === undefined) throw invalid(`it has no \`${name}\` file`);
    return text;
  };
  const format = parseHeaders(required("WHEEL")).get("wheel-version")?.[0];
  if (!format) throw invalid("its `WHEEL` file has no `Wheel-Version`");
  if (Number.parseInt(format) !== 1) throw invalid(`its format is version ${format}, and only 1.x is supported`);
  const metadata = parseMetadata(required("METADATA"), filename);
  // Some publishers add a local version to the file name alone.
  const versions = [wheel.version.key, makeVersion({ ...wheel.version, local: undefined }).key];
  if (metadata.name !== wheel.name || !versions.includes(metadata.version.key)) {
    throw invalid(`its metadata says that it is \`${metadata.name}\` ${metadata.version.text}`);
  }
  return metadata;
}

/** Moves a file of the `.data` folder to its place. Gives any file's final path, relative to the prefix. */
function spread(file: string, name: ProjectName, { prefix, target }: InstallWheelOptions): string {
  const site = sitePackages(target);
  const [top = "", scheme = "", ...rest] = file.split("/");
  if (!isDataFolder(top, name)) return `${site}/${file}`;
  const folder = new Map([
    ["purelib", site],
    ["platlib", site],
    ["scripts", "bin"],
    ["headers", `include/site/${pythonFolder(target)}/${name}`],
    ["data", ""],
  ]).get(scheme);
  if (folder === undefined || rest.length === 0) {
    throw invalid(`\`${file}\` is not under \`purelib\`, \`platlib\`, \`scripts\`, \`headers\` or \`data\``);
  }
  const installed = posix.join(folder, ...rest);
  const destination = join(prefix, installed);
  fs.mkdirSync(dirname(destination), { recursive: true });
  fs.renameSync(join(prefix, site, file), destination);
  if (scheme === "scripts") {
    fs.chmodSync(destination, 0o755);
    const script = relocatedScript(fs.readFileSync(destination), rest.length - 1);
    if (script) fs.writeFileSync(destination, script);
  }
  return installed;
}

/** Lists the files as they now are, and leaves each with one of two modes, whatever the umask. */
async function writeRecord(files: ReadonlySet<string>, record: string, options: InstallWheelOptions): Promise<void> {
  const { prefix, target, signal } = options;
  const site = sitePackages(target);
  const rows = [`${csvField(record)},,`];
  for (const file of files) {
    const listed = posix.relative(`/${site}`, `/${file}`);
    if (listed === record) continue;
    if (rows.length % FILES_BETWEEN_PAUSES === 0) await setImmediate();
    signal?.throwIfAborted();
    const path = join(prefix, file);
    const { size, mode } = fs.statSync(path);
    const wanted = mode & 0o111 ? 0o755 : 0o644;
    if ((mode & 0o7777) !== wanted) fs.chmodSync(path, wanted);
    const digest = size > LARGEST_SYNCHRONOUS_READ ? (await hashFile(path)).digest : sha256(fs.readFileSync(path));
    rows.push(`${csvField(listed)},sha256=${Buffer.from(digest, "hex").toString("base64url")},${size}`);
  }
  const path = join(prefix, site, record);
  fs.rmSync(path, { force: true });
  fs.writeFileSync(path, `${rows.sort().join("\n")}\n`);
  fs.chmodSync(path, 0o644);
}

function csvField(text: string): string {
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function readText(path: string): string | undefined {
  return fs.existsSync(path) ? fs.readFileSync(path, "utf8") : undefined;
}

function invalid(problem: string): RbsError {
  return new RbsError("INVALID_WHEEL", problem);
}

function explained(error: unknown, filename: string): unknown {
  const clash = ["EEXIST", "EISDIR", "ENOTDIR", "ENOTEMPTY", "ERR_FS_EISDIR"].includes(systemErrorCode(error) ?? "");
  const cause = clash ? invalid("it uses one path for both a file and a folder") : error;
  if (!(cause instanceof RbsError) || !["INVALID_WHEEL", "INVALID_INI"].includes(cause.code)) return error;
  return new RbsError("INVALID_WHEEL", `\`${filename}\` cannot be installed: ${cause.message}`, {
    location: cause.location,
    hint: "use another release of the package",
    cause: error,
  });
}
