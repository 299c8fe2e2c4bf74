import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { expect } from "vitest";
import { type Files, type Invocation, REPOSITORY, type TestWorkspace } from "../e2e/rig.js";

export const LOADS = `load("@rules_python//python:packaging.bzl", "PyWheelInfo", "py_package", "py_wheel", "py_wheel_dist", "py_wheel_rule")
load("@rules_venv//python/wheel:defs.bzl", "package_tag", "py_wheel_library", "py_wheel_publisher")
`;

/** A workspace with the example's pinned Python, and with `more` in its workspace file. */
export function pinnedPython(more = ""): Files {
  return {
    "WORKSPACE.rbs": `python_toolchain(name = "python", version = "3.11.7")\n${more}`,
    "rbs.lock": readFileSync(join(REPOSITORY, "examples/python-service/rbs.lock")),
  };
}

export interface Wheel {
  readonly fileName: string;
  readonly bytes: Buffer;
  /** By path, in the archive's order. */
  readonly members: ReadonlyMap<string, { readonly data: Buffer; readonly mode: number }>;
  /** The paths outside `.dist-info`. */
  readonly paths: readonly string[];
  /** A file of `.dist-info`. */
  info(name: string): string | undefined;
}

/** Reads a wheel, and checks that its `RECORD` describes exactly what it holds. */
export function readWheel(path: string): Wheel {
  const bytes = readFileSync(path);
  const members = new Map<string, { data: Buffer; mode: number }>();
  let at = bytes.readUInt32LE(bytes.length - 6);
  while (bytes.readUInt32LE(at) === 0x02014b50) {
    const [nameEnd, header] = [at + 46 + bytes.readUInt16LE(at + 28), bytes.readUInt32LE(at + 42)];
    const start = header + 30 + bytes.readUInt16LE(header + 26) + bytes.readUInt16LE(header + 28);
    const data = inflateRawSync(bytes.subarray(start, start + bytes.readUInt32LE(at + 20)));
    members.set(bytes.toString("utf8", at + 46, nameEnd), { data, mode: bytes.readUInt16LE(at + 40) & 0o777 });
    at = nameEnd + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
  }
  const record = [...members.keys()].at(-1)!;
  const rows = [...members].map(([name, { data }]) => {
    const facts = `sha256=${createHash("sha256").update(data).digest("base64url")},${data.length}`;
    return `${name.includes(",") ? `"${name}"` : name},${name === record ? "," : facts}\n`;
  });
  expect(members.get(record)!.data.toString()).toBe(rows.join(""));
  return {
    fileName: path.split("/").at(-1)!,
    bytes,
    members,
    paths: [...members.keys()].filter((name) => !name.includes(".dist-info/")),
    info: (name) => members.get(record.replace(/RECORD$/, name))?.data.toString(),
  };
}

/** Runs a build that must succeed, and gives a function from a label to its wheel. */
export async function buildWheels(workspace: TestWorkspace, ...invocation: Invocation) {
  const { errors, targets } = await workspace.json(...invocation);
  expect(errors).toEqual([]);
  return (label: string): Wheel =>
    readWheel(workspace.path(targets.find((target) => target.label === label)!.outputs[0]!));
}

export function fieldsOf(wheel: Wheel, name: string): string[] {
  const lines = wheel.info("METADATA")!.split("\n\n")[0]!.split("\n");
  return lines.filter((line) => line.startsWith(`${name}: `)).map((line) => line.slice(name.length + 2));
}

const VECTORS = join(REPOSITORY, "../shared/conformance/python/vectors");

export const hasVectors = existsSync(VECTORS);

export function vectors(name: string) {
  return JSON.parse(readFileSync(join(VECTORS, `${name}.json`), "utf8")).cases.filter((one) => !one.loose);
}
