import { didYouMean, type Location, RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { redactUrl } from "@rbs/store/internal";
import type { HubDeclaration } from "../ecosystem.js";
import { type Coordinates, isPart, keyOf, labelName } from "./coordinates.js";

const SCOPES = ["compile", "runtime", "provided", "test", "import", "managed"] as const;
const RANGE = /^[[(][\w.+~,()[\] -]*[\])]$/;

/** One call of `java_repository`. Its version may be a range, or "" to take that of a BOM. */
export interface Root extends Coordinates {
  readonly name: string;
  readonly scope: (typeof SCOPES)[number];
  /** Each is `group:artifact`, where either may be `*`. */
  readonly exclusions: readonly string[];
  readonly location: Location;
}

export interface Repository {
  readonly id: string;
  readonly url: string;
}

export interface Request {
  readonly hub: string;
  readonly location: Location;
  /** In the order declared, which decides between versions that are equally near. */
  readonly roots: readonly Root[];
  readonly repositories: readonly Repository[];
}

export function readRequest({ name: hub, location, parts = [] }: HubDeclaration): Request {
  const roots = parts.map(readRoot);
  for (const root of roots) {
    const earlier = roots.slice(0, roots.indexOf(root));
    const twin = earlier.find(({ name }) => name === root.name);
    if (twin) throw bad(root, `the name \`${root.name}\` is taken by \`${keyOf(twin)}\``, "give it another");
    const rival = earlier.find((other) => keyOf(other) === keyOf(root) && other.version !== root.version);
    if (rival) {
      const versions = [rival, root].map(({ version }) => version || "that of a BOM").join(" and ");
      throw bad(root, `\`${keyOf(root)}\` is declared at two versions, ${versions}`, "put one in another `hub`");
    }
    if (root.version === "" && (onlySetsVersions(root) || !roots.some(({ scope }) => scope === "import")))
      throw bad(root, `\`${keyOf(root)}\` has no version`, 'give `version`, or declare a BOM with `scope = "import"`');
  }
  const repositories = new Map(parts.flatMap(readRepositories).map((one) => [one.url, one]));
  return { hub, location, roots, repositories: [...repositories.values()] };
}

/** All of a root that its graph depends on, as the lock records it. */
export function describeRoot(root: Root): string {
  const exclusions = root.exclusions.map((exclusion) => ` -${exclusion}`).join("");
  return `${keyOf(root)}:${root.version}${onlySetsVersions(root) ? ` ${root.scope}` : ""}${exclusions}`;
}

function onlySetsVersions({ scope }: Root): boolean {
  return scope === "import" || scope === "managed";
}

function bad({ location }: { location: Location }, message: string, hint: string): RbsError {
  return new RbsError("BAD_ARTIFACT", message, { location, hint });
}

function textOf(part: HubDeclaration, name: string): string {
  const value = part.attributes[name] ?? "";
  if (typeof value === "string") return value;
  throw bad(part, `\`${name}\` must be a string`, "put it in quotes");
}

function readRoot(part: HubDeclaration): Root {
  const written = textOf(part, "artifact");
  const [group = "", artifact = "", inline, ...rest] = written.split(":");
  if (!isPart(group) || !isPart(artifact) || rest.length > 0) {
    const hint = "write `GROUP:ARTIFACT`, and give `version`, `classifier` and `type` apart";
    throw bad(part, `\`${written}\` does not name a Maven artifact`, hint);
  }
  const [stated, classifier, type] = [textOf(part, "version"), textOf(part, "classifier"), textOf(part, "type")];
  if (inline !== undefined && stated !== "")
    throw bad(part, `\`${written}\` has a version, and \`version\` gives one too`, "keep one of them");
  const version = inline ?? stated;
  if (version !== "" && !isPart(version) && !RANGE.test(version))
    throw bad(part, `\`${version}\` is not a Maven version`, "write an exact version, or a range such as `[2.1,3)`");
  const odd = [classifier, type].find((word) => word !== "" && !isPart(word));
  if (odd) throw bad(part, `\`${odd}\` cannot be a classifier or a type`, "use letters, digits, `.` and `-`");
  const scope = SCOPES.find((one) => one === textOf(part, "scope"));
  if (scope === undefined) {
    const hint = didYouMean(textOf(part, "scope"), SCOPES) ?? `use one of ${SCOPES.join(", ")}`;
    throw bad(part, `there is no scope \`${textOf(part, "scope")}\``, hint);
  }
  const isTestJar = type === "test-jar";
  return {
    name: labelName(textOf(part, "alias")),
    group,
    artifact,
    version,
    extension: scope === "import" ? "pom" : isTestJar || type === "bundle" ? "jar" : type || "jar",
    classifier: classifier || (isTestJar ? "tests" : ""),
    scope,
    exclusions: readExclusions(part),
    location: part.location,
  };
}

function readExclusions(part: HubDeclaration): string[] {
  const { exclusions = [] } = part.attributes;
  const isExclusion = (item: unknown): item is string =>
    typeof item === "string" && /^(?:\*|\w[\w.-]*):(?:\*|\w[\w.-]*)$/.test(item);
  if (Array.isArray(exclusions) && exclusions.every(isExclusion)) return exclusions.toSorted(compareText);
  throw bad(part, "`exclusions` must be a list of `GROUP:ARTIFACT`", "either part may be `*`");
}

function readRepositories(part: HubDeclaration): Repository[] {
  const { repositories = {} } = part.attributes;
  if (typeof repositories !== "object" || repositories === null || Array.isArray(repositories))
    throw bad(part, "`repositories` must be a dict of addresses", "each key is the id that settings.xml knows it by");
  return Object.entries(repositories).map(([id, url]) => {
    if (isPart(id) && typeof url === "string" && /^(?:(?:https?|file):\/\/|%workspace%\/)\S+$/.test(url))
      return { id, url };
    const message = `the repository \`${redactUrl(id)}\` needs a plain id, and a full address as its value`;
    throw bad(part, message, "an address starts with https://, http://, file:// or %workspace%/");
  });
}
