/** Names and versions of modules. */
import semver from "semver";

export interface Module {
  readonly path: string;
  /** Canonical, such as `v1.2.3`. */
  readonly version: string;
}

export const formatModule = ({ path, version }: Module): string => `${path}@${version}`;

export const isVersion = (text: string): boolean => /^v\d\S*$/.test(text) && semver.valid(text) !== null;

export const compareVersions = (a: string, b: string): number => semver.compare(a, b);

export function isModulePath(text: string): boolean {
  return text.split("/").every((part) => /^[\w~+-](?:[\w.~+-]*[\w~+-])?$/.test(part));
}

/** The form that proxies use, which survives a disk that ignores case. */
export const escapeCase = (text: string): string => text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);

/** The last part of a path that is not its major version: `yaml` for both `a.org/yaml/v3` and `a.org/yaml.v3`. */
export function shortNameOf(path: string): string {
  return path.replace(/[./]v\d+$/, "").replace(/^.*\//, "");
}

/** The name that Bazel's users know a module by: `org_example_text` for `example.org/text`. */
export function longNameOf(path: string): string {
  const [host = "", ...rest] = path.toLowerCase().split("/");
  return [...host.split(".").reverse(), ...rest].join("_").replace(/\W/g, "_");
}

/** For `go.mod`, `go.work` and `go.sum`. */
export const GO_FILE_LIMITS = { lines: 200_000, width: 10_000 };
