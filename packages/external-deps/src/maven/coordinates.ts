/** One file of a Maven repository. */
export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  readonly extension: string;
  readonly classifier: string;
  readonly version: string;
}

const PART = /^\w[\w.+~-]*$/;

/** These go into addresses and file names, so they may hold nothing that could change a path. */
export function isPart(text: string): boolean {
  return PART.test(text) && !text.includes("..");
}

/** What a graph has one version of: `group:artifact`, then `:extension:classifier` unless it is the plain jar. */
export function keyOf({ group, artifact, extension, classifier }: Coordinates): string {
  const rest = classifier ? [extension, classifier] : extension === "jar" ? [] : [extension];
  return [group, artifact, ...rest].join(":");
}

export function formatCoordinates(coordinates: Coordinates): string {
  return `${keyOf(coordinates)}:${coordinates.version}`;
}

/** Reads what `formatCoordinates` wrote. */
export function parseCoordinates(text: string): Coordinates | undefined {
  const parts = text.split(":");
  if (parts.length < 3 || parts.length > 5 || !parts.every(isPart)) return undefined;
  const version = parts.pop()!;
  const [group = "", artifact = "", extension = "jar", classifier = ""] = parts;
  return { group, artifact, extension, classifier, version };
}

export function fileNameOf({ artifact, version, classifier, extension }: Coordinates): string {
  return `${artifact}-${version}${classifier && `-${classifier}`}.${extension}`;
}

/** The folder of all its versions, below a repository's address. */
export function folderOf({ group, artifact }: Coordinates): string {
  return `${group.replaceAll(".", "/")}/${artifact}`;
}

export function pathOf(coordinates: Coordinates): string {
  const base = coordinates.version.replace(/-\d{8}\.\d{6}-\d+$/, "-SNAPSHOT");
  return `${folderOf(coordinates)}/${base}/${fileNameOf(coordinates)}`;
}

export function labelName(written: string): string {
  return written.replace(/\W/g, "_");
}

/** As in Bazel's `@maven//:com_google_guava_guava`. */
export function packageNameOf({ group, artifact, extension, classifier }: Coordinates): string {
  return labelName([group, artifact, extension !== "jar" && extension, classifier].filter(Boolean).join("_"));
}
