import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { Store } from "@rbs/store";
import { removeTree } from "@rbs/store/internal";
import { afterAll } from "vitest";
import { type Distribution, PythonIndex, type WheelSpec } from "../../../tooling/e2e/python-index.js";
import type { IndexSettings } from "../src/index-settings.js";
import { evaluateMarker, formatMarker, type MarkerEnvironment } from "../src/marker.js";
import { parseMetadata } from "../src/metadata.js";
import { PackageFinder } from "../src/package-finder.js";
import { parseRequirement } from "../src/requirement.js";
import type {
  InputRequirement,
  Pin,
  ReleaseMetadata,
  Resolution,
  ResolveEnvironment,
  ResolveRequest,
} from "../src/solver/api.js";
import { resolveRequirements } from "../src/solver/resolve.js";
import { parseSpecifiers } from "../src/specifier.js";
import { cpythonTarget, defaultSystem, markerEnvironment } from "../src/target.js";

const directory = mkdtempSync(join(tmpdir(), "rbs-solver-"));
afterAll(() => removeTree(directory));

export function newFolder(): string {
  return mkdtempSync(join(directory, "folder-"));
}

export interface Given extends Partial<Omit<ResolveRequest, "requirements" | "finder">> {
  readonly settings?: Partial<IndexSettings>;
  readonly context?: Partial<FetchContext>;
}

/** The requirements that a release needs, by `name version`. */
export type Releases = Readonly<Record<string, readonly string[]>>;

export function wheelsOf(releases: Releases): WheelSpec[] {
  return Object.entries(releases).map(([release, requires]) => {
    const [name = "", version = ""] = release.split(" ");
    return { name, version, requires };
  });
}

export function metadataOf(release: string, requires: readonly string[] = []): ReleaseMetadata {
  const [name, version] = release.split(" ");
  const fields = [`Name: ${name}`, `Version: ${version}`, ...requires.map((line) => `Requires-Dist: ${line}`)];
  return parseMetadata(fields.join("\n"), release);
}

export function lines(file: string, texts: readonly string[]): InputRequirement[] {
  return texts.map((text, index) => ({ requirement: parseRequirement(text), origin: { file, line: index + 1 } }));
}

export function onLinux(python: string): ResolveEnvironment {
  return { kind: "target", target: cpythonTarget(python, defaultSystem("linux-amd64")) };
}

export function universal(pythons: string): Extract<ResolveEnvironment, { kind: "universal" }> {
  return { kind: "universal", requiresPython: parseSpecifiers(pythons) };
}

/** For Python 3.12 on Linux, with an empty cache, unless `given` says otherwise. */
export function resolveAt(
  indexUrl: string | undefined,
  inputs: readonly string[],
  given: Given = {},
): Promise<Resolution> {
  const { settings, context, store = new Store(newFolder()), ...rest } = given;
  const none = { indexUrl, extraIndexUrls: [], findLinks: [], noIndex: indexUrl === undefined, cert: undefined };
  const defaultIndex = (): Promise<string> => Promise.reject(new Error("the default index was asked"));
  const finder = new PackageFinder({ settings: { ...none, ...settings }, store, directory, defaultIndex });
  return resolveRequirements(
    { requirements: lines("requirements.in", inputs), environment: onLinux("3.12"), finder, store, ...rest },
    { env: { RBS_HTTP_RETRIES: "0" }, offline: false, ...context },
  );
}

export async function resolveFrom(
  files: Releases | (WheelSpec | Distribution)[],
  inputs: readonly string[],
  given?: Given,
): Promise<Resolution> {
  await using index = await PythonIndex.start(Array.isArray(files) ? files : wheelsOf(files));
  return await resolveAt(index.url, inputs, given);
}

function pinText({ name, version, marker }: Pin): string {
  return `${name}==${version.text}${marker ? ` ; ${formatMarker(marker)}` : ""}`;
}

export async function pinsOf(resolving: Resolution | Promise<Resolution>): Promise<string[]> {
  return (await resolving).pins.map(pinText);
}

export async function failureOf(resolving: Promise<Resolution>): Promise<RbsError> {
  const outcome = await resolving.catch((error: unknown) => error);
  if (outcome instanceof RbsError) return outcome;
  throw outcome instanceof Error ? outcome : new Error("the resolution succeeded");
}

export async function unlessUnsolvable(resolving: Promise<Resolution>): Promise<Resolution | undefined> {
  try {
    return await resolving;
  } catch (error) {
    if (error instanceof RbsError && error.code === "NO_SOLUTION") return undefined;
    throw error;
  }
}

/** Each of the Pythons on Linux, macOS and Windows. */
export function environmentsOf(pythons: readonly string[]): MarkerEnvironment[] {
  const systems = (["linux-amd64", "linux-arm64", "darwin-arm64", "windows-amd64"] as const).map(defaultSystem);
  return pythons.flatMap((python) => systems.map((system) => markerEnvironment(cpythonTarget(python, system))));
}

export function pinsIn(environment: MarkerEnvironment, { pins }: Resolution): Pin[] {
  return pins.filter(({ marker }) => !marker || evaluateMarker(marker, environment));
}
