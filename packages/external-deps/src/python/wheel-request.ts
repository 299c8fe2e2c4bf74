import type { Digest } from "@rbs/base";
import type { IndexSettings, PackageFinder, PythonTarget, WheelSelector } from "@rbs/pip-resolver";
import type { EcosystemContext, ToolchainHandle } from "../ecosystem.js";
import type { HostPython } from "./host-python.js";
import type { LockedPackage } from "./lock.js";

/** What a hub and a package's annotation say about installing it. */
export interface InstallOptions {
  /** Which kinds of an index's files may be taken. By default, a wheel if one fits, and else the sdist. */
  readonly formats?: "any" | "wheels" | "sdists" | undefined;
  /** Variables for its build. */
  readonly environment?: Readonly<Record<string, string>> | undefined;
  /** `KEY=VALUE` pairs for its backend. */
  readonly configSettings?: readonly string[] | undefined;
  /** Build requirements beyond those that it declares. */
  readonly buildRequires?: readonly string[] | undefined;
  /** The conda-forge packages that its build sees, each a name and perhaps a version. */
  readonly condaPackages?: readonly string[] | undefined;
  /** For each step of its build. */
  readonly timeoutSeconds?: number | undefined;
  /** False shows the output of a build that succeeds. */
  readonly quiet?: boolean | undefined;
  /** The Python of this machine that builds it, outside the sandbox. By default the managed one does. */
  readonly host?: HostPython | undefined;
  /** False leaves its modules uncompiled. */
  readonly bytecode?: boolean | undefined;
}

/** One locked package, wanted for one target. */
export interface WheelRequest {
  readonly hub: string;
  readonly locked: LockedPackage;
  readonly target: PythonTarget;
  readonly selector: WheelSelector;
  /** Reads the user's settings, so it is called only when the store cannot answer. */
  readonly sources: () => { readonly settings: IndexSettings; readonly finder: PackageFinder };
  readonly context: EcosystemContext;
  /** The Python that the package is for. */
  readonly toolchain: ToolchainHandle;
  readonly install?: InstallOptions | undefined;
}

/** A wheel or an sdist, with no word of where it came from. */
export interface WheelChoice {
  readonly file: string;
  readonly sha256: Digest;
}

/** A verified wheel, which is fetched only when `path` is called. */
export interface Wheel extends WheelChoice {
  path(): Promise<string>;
}

export function isWheelName(file: string): boolean {
  return file.endsWith(".whl");
}

export function describeTarget({ target, context }: WheelRequest): string {
  return `Python ${target.version.text} on ${context.platform}`;
}

/** Names the target in the keys of pins. */
export function targetKey({ target: { abi, system }, context }: WheelRequest): string {
  return `${abi}-${context.platform}${system.os === "linux" && system.libc === "musl" ? "-musl" : ""}`;
}

/** Whether the request may take a file of this kind. A line that gives an address has no choice. */
export function takes(kind: "wheel" | "sdist", { locked, install, context }: WheelRequest): boolean {
  if (kind === "wheel") return locked.url !== undefined || install?.formats !== "sdists";
  return context.actions !== undefined && (locked.url !== undefined || install?.formats !== "wheels");
}
