import type { MarkerVariable } from "../marker.js";
import { type Axis, both, divide, either, EVERYWHERE, type MarkerSet, NOWHERE, outside } from "./marker-set.js";

/** A place on a version axis. Pre-releases of Python are not told from their final releases. */
export type Triple = readonly [major: number, minor: number, micro: number];

const WIDTH = 10;
/** Written markers name their variables in this order, and the others after them. */
const FIRST_VARIABLES: readonly MarkerVariable[] = ["python_full_version", "sys_platform", "platform_machine"];

export function axisOf(kind: "version" | "text", variable: MarkerVariable): Axis {
  const rank = FIRST_VARIABLES.indexOf(variable);
  return { kind, variable, key: rank === -1 ? `a ${variable}` : String(rank) };
}

export const PYTHON: Axis = axisOf("version", "python_full_version");

/** Orders as the triples do. The lowest, 0.0.0, is where every axis starts. */
export function cutOf(triple: Triple): string {
  return triple.every((part) => part === 0) ? "" : triple.map((part) => String(part).padStart(WIDTH, "0")).join(".");
}

export function tripleOf(cut: string): Triple {
  const [major = 0, minor = 0, micro = 0] = cut.split(".").map(Number);
  return [major, minor, micro];
}

/** The values from `lower` up to, but without, `upper`. */
export function stretch(axis: Axis, lower: string, upper?: string): MarkerSet {
  const cuts = upper === undefined ? [lower] : [lower, upper];
  return divide(axis, cuts, (start) => (start === lower ? EVERYWHERE : NOWHERE));
}

export function whereEqual(variable: MarkerVariable, ...values: string[]): MarkerSet {
  return values.map((value) => stretch(axisOf("text", variable), value, `${value}\0`)).reduce(either, NOWHERE);
}

/** The cut of the oldest Python in a set that is not empty. */
export function oldestPython(set: MarkerSet): string {
  return set.axis?.key === PYTHON.key && set.branches[0] === NOWHERE ? set.cuts[0]! : "";
}

/** Leaves out what no machine reports, such as Linux with the `os_name` of Windows. */
export function possibleEnvironments(): MarkerSet {
  const implies = (platforms: string[], name: string): MarkerSet =>
    either(outside(whereEqual("sys_platform", ...platforms)), whereEqual("os_name", name));
  return both(implies(["win32"], "nt"), implies(["darwin", "linux"], "posix"));
}
