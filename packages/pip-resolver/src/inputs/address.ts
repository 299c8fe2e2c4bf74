import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { RbsError } from "@rbs/base";
import { isUrl } from "../index-settings.js";
import { hideLogins } from "../login.js";

/** Whether the place is a path or a `file:` address. */
export function isLocal(place: string): boolean {
  return !isUrl(place) || /^file:/i.test(place);
}

/** Whether the place is local, and means something else from another folder. */
export function isRelativePlace(place: string): boolean {
  return isLocal(place) && !/^(?:\/|[a-z]:[/\\]|file:\/(?!\/\.))/i.test(place);
}

export function splitFragment(place: string): { base: string; fragment: URLSearchParams } {
  // A path may have a `#` of its own.
  const start = isUrl(place) ? place.indexOf("#") : place.search(/#(?:egg|subdirectory|sha\d+|md5)=/);
  if (start === -1) return { base: place, fragment: new URLSearchParams() };
  return { base: place.slice(0, start), fragment: new URLSearchParams(place.slice(start + 1).replaceAll("+", "%2B")) };
}

/** The absolute path of a local place. A relative one, `file:lib` too, starts at `directory`. */
export function localPath(place: string, directory: string): string {
  const { base } = splitFragment(place);
  if (!isUrl(base)) return resolve(directory, base.replaceAll("\\", "/"));
  try {
    return resolve(fileURLToPath(new URL(base.replace(/^file:(?:\/\/(?=\.))?(?!\/)/i, ""), folderUrl(directory))));
  } catch (cause) {
    throw new RbsError("INVALID_URL", `\`${hideLogins(place)}\` names no file on this machine`, {
      hint: "write `file:///` and an absolute path, or a relative path alone",
      cause,
    });
  }
}

/** One spelling for all that name the same place, by which the solver tells places apart. */
export function canonicalAddress(place: string, directory: string): string {
  const base = isLocal(place) ? pathToFileURL(localPath(place, directory)).href : splitFragment(place).base;
  return base + fragmentOf(place);
}

/** The place's fragment with its `#`, less the `egg=`, which only repeats the name. */
export function fragmentOf(place: string): string {
  const parts = place.slice(splitFragment(place).base.length + 1).split("&");
  const kept = parts.filter((part) => part !== "" && !part.startsWith("egg="));
  return kept.length > 0 ? `#${kept.join("&")}` : "";
}

/** The address without its login. The user of an ssh address stays: it is no secret, and the address needs it. */
export function lockableAddress(url: string): string {
  const ssh = /^((?:git\+)?ssh:\/\/[^/:@]+)(?::[^/]*)?(@.*)$/i.exec(url);
  return ssh ? ssh[1]! + ssh[2]! : hideLogins(url);
}

/** A path from `directory` that pip cannot take for a project's name. */
export function relativePlace(path: string, directory: string): string {
  const written = relative(directory, path).split(sep).join("/");
  if (written === "") return ".";
  return /^\.\.(?:\/|$)/.test(written) || isAbsolute(written) ? written : `./${written}`;
}

function folderUrl(directory: string): URL {
  return pathToFileURL(directory + sep);
}
