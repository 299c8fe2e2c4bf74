import { compareText, together } from "@rbs/base/internal";
import { isLocal, localPath, lockableAddress, relativePlace, splitFragment } from "../inputs/address.js";
import { parseGitUrl } from "../inputs/git.js";
import { projectFolder } from "../inputs/source-tree.js";
import { formatMarker } from "../marker.js";
import type { PinFile, ResolveEnvironment } from "../solver/api.js";
import { formatSpecifiers } from "../specifier.js";
import { markerEnvironment } from "../target.js";
import type { LockedPin } from "./lock.js";
import type { LockedPlace } from "./places.js";

export interface PylockOptions {
  /** The lock's own folder, where its paths start. */
  readonly directory: string;
  readonly environment: ResolveEnvironment;
  /** The indexes that the inputs or the request name, without logins. No other is written. */
  readonly namedIndexes: readonly string[];
  readonly sha256Of: (file: PinFile) => Promise<string>;
}

/** Keys with values that are TOML already. One with no value is left out. */
type Fields = Readonly<Record<string, string | undefined>>;

/** A lock in the format of PEP 751. */
export async function pylockText(pins: readonly LockedPin[], options: PylockOptions): Promise<string> {
  const { environment } = options;
  const head = block({
    "lock-version": text("1.0"),
    environments: environment.kind === "target" ? `[${text(targetMarker(environment))}]` : undefined,
    "requires-python": environment.kind === "target" ? undefined : text(formatSpecifiers(environment.requiresPython)),
    "created-by": text("rbs"),
    packages: pins.length === 0 ? "[]" : undefined,
  });
  const packages = await together(pins, async (locked) => {
    const { pin, source } = locked;
    const content = source.kind === "place" ? source.place.reading.content.kind : source.kind;
    return `[[packages]]\n${block({
      name: text(pin.name),
      // The version of a source tree may change with its files.
      version: content === "folder" || content === "git" ? undefined : text(pin.version.text),
      marker: pin.marker && text(formatMarker(pin.marker)),
      "requires-python": pin.requiresPython.length > 0 ? text(formatSpecifiers(pin.requiresPython)) : undefined,
      dependencies: list(dependenciesOf(locked, pins)),
      ...(await sourceFields(locked, options)),
    })}`;
  });
  return [head, ...packages].join("\n");
}

function targetMarker({ target }: ResolveEnvironment & { kind: "target" }): string {
  const values = markerEnvironment(target);
  const names = ["sys_platform", "platform_machine", "python_version"] as const;
  return names.map((name) => `${name} == '${values[name]}'`).join(" and ");
}

function dependenciesOf({ pin }: LockedPin, pins: readonly LockedPin[]): string[] {
  const needed = pins.filter(
    (other) =>
      other.pin.name !== pin.name &&
      other.pin.demands.some(
        ({ by }) => by.kind === "release" && by.name === pin.name && by.version.key === pin.version.key,
      ),
  );
  return needed.map(({ pin: { name, version } }) => {
    const isForked = pins.filter((other) => other.pin.name === name).length > 1;
    return inline({ name: text(name), version: isForked ? text(version.text) : undefined });
  });
}

async function sourceFields({ source, hashes }: LockedPin, options: PylockOptions): Promise<Fields> {
  const { directory, namedIndexes, sha256Of } = options;
  if (source.kind === "folder") return { directory: inline({ path: pathText(source.folder, directory) }) };
  if (source.kind === "place") return placeFields(source.place, hashes[0]?.slice("sha256:".length) ?? "", directory);
  // Of a file that is both in a local folder and on a server, the address serves more machines.
  const remoteLast = source.files.toSorted((a, b) => Number(isLocal(b.url)) - Number(isLocal(a.url)));
  const files = [...new Map(remoteLast.filter(({ usable }) => usable).map((file) => [file.filename, file])).values()];
  files.sort((a, b) => compareText(a.filename, b.filename));
  const tablesOf = (kind: PinFile["kind"]): Promise<string[]> =>
    together(
      files.filter((file) => file.kind === kind),
      async (file) =>
        inline({
          name: text(file.filename),
          ...whereIs(file.url, directory),
          "upload-time": file.uploadTime === undefined ? undefined : new Date(file.uploadTime).toISOString(),
          size: file.size?.toString(),
          hashes: inline({ sha256: text(await sha256Of(file)) }),
        }),
    );
  const { index = "" } = source;
  return {
    index: namedIndexes.includes(index) && !isLocal(index) ? text(index) : undefined,
    sdist: (await tablesOf("sdist"))[0],
    wheels: list(await tablesOf("wheel")),
  };
}

function placeFields(
  { address, editable, reading: { content } }: LockedPlace,
  sha256: string,
  directory: string,
): Fields {
  if (content.kind === "folder") {
    const path = pathText(projectFolder(content.source), directory);
    return { directory: inline({ path, editable: editable ? "true" : undefined }) };
  }
  const subdirectory = content.kind === "wheel" ? undefined : content.source.subdirectory || undefined;
  const within = { subdirectory: subdirectory && text(subdirectory) };
  if (content.kind !== "git") {
    return { archive: inline({ ...whereIs(address, directory), hashes: inline({ sha256: text(sha256) }), ...within }) };
  }
  const url = text(lockableAddress(parseGitUrl(address).repository));
  return { vcs: inline({ type: text("git"), url, "commit-id": text(content.commit), ...within }) };
}

function whereIs(address: string, directory: string): Fields {
  if (isLocal(address)) return { path: pathText(localPath(address, directory), directory) };
  return { url: text(lockableAddress(splitFragment(address).base)) };
}

function pathText(path: string, directory: string): string {
  return text(relativePlace(path, directory).replace(/^\.\//, ""));
}

function text(value: string): string {
  return JSON.stringify(value).replaceAll("\x7f", "\\u007f");
}

function pairs(fields: Fields): string[] {
  return Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${value}`));
}

function block(fields: Fields): string {
  return `${pairs(fields).join("\n")}\n`;
}

function inline(fields: Fields): string {
  return `{ ${pairs(fields).join(", ")} }`;
}

function list(items: readonly string[]): string | undefined {
  return items.length === 0 ? undefined : `[\n${items.map((item) => `    ${item},\n`).join("")}]`;
}
