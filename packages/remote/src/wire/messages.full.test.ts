import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import protobuf from "protobufjs";
import { expect, test } from "vitest";
import { skipBecause } from "../../../../tooling/e2e/system-program.js";
import { unpackDebian } from "../../../../tooling/remote/debian.mjs";
import * as wire from "./messages.js";
import { bytes, flag, integer, type Message, text, type Type } from "./protobuf.js";

const PACKAGE = "build.bazel.remote.execution.v2";
const FILES = /(?:remote_execution|semver|bytestream|longrunning\/operations|rpc\/status)\.proto$/;
const SCALARS = new Map<unknown, RegExp>([
  [text, /^string$/],
  [bytes, /^bytes$/],
  [flag, /^bool$/],
  [integer, /^int(?:32|64)$/],
]);
/** Their names for two fields, of which Debian's revision has an older one. A name is not on the wire. */
const RENAMED: Readonly<Record<string, string>> = { digestFunctions: "digestFunction", typeUrl: "type_url" };
/** Where ours differs on purpose, or is newer than Debian's copy. Real servers check the newer ones. */
const EXCEPTIONS = /^(?:Tree\.|Command\.outputPaths|Action\.platform|ActionResult\.outputSymlinks)/;

const folder = await unpackDebian({ suite: "bookworm", packages: ["bazel-bootstrap-source"], alone: true }).catch(
  (error: Error) => skipBecause(`the protocol's files cannot be had from Debian: ${error.message}`),
);

test.runIf(folder)("our schema agrees with the protocol's own files", () => {
  const root = new protobuf.Root();
  for (const name of ["any", "duration", "timestamp", "empty", "wrappers"])
    root.addJSON(protobuf.common.get(`google/protobuf/${name}.proto`)!.nested!);
  const files = readdirSync(folder!, { recursive: true, encoding: "utf8" }).filter((path) => FILES.test(path));
  for (const path of files) protobuf.parse(readFileSync(join(folder!, path), "utf8"), root);

  const differences: string[] = [];
  let compared = 0;
  const compare = (ours: Message<unknown, never>, theirs: protobuf.Type): void => {
    for (const [name, [tag, type]] of Object.entries(ours.fields)) {
      const field = (theirs.fields[name] ?? theirs.fields[RENAMED[name] ?? ""])?.resolve() as
        | protobuf.Field
        | undefined;
      const item: Type<unknown, never> = type.item ?? type;
      const inner = field?.resolvedType;
      const fits =
        "fields" in item
          ? inner instanceof protobuf.Type
          : SCALARS.get(item)!.test(inner instanceof protobuf.Enum ? "int32" : (field?.type ?? ""));
      compared++;
      if (field?.id !== tag || field.repeated !== Boolean(type.item) || !fits)
        differences.push(`${theirs.name}.${name}`);
      else if ("fields" in item) compare(item as Message<unknown, never>, inner as protobuf.Type);
    }
  };
  for (const name of ["Action", "Command", "Directory", "Tree", "ExecuteResponse", "RequestMetadata"] as const)
    compare(wire[name], root.lookupType(`${PACKAGE}.${name}`));
  for (const { path, request, response } of Object.values(wire.METHODS)) {
    const [, service, name] = path.split("/");
    const method = root.lookupService(service!).methods[name!]!.resolve() as protobuf.Method;
    compare(request, method.resolvedRequestType!);
    compare(response, method.resolvedResponseType!);
  }
  expect(differences.filter((name) => !EXCEPTIONS.test(name))).toEqual([]);
  expect(compared).toBeGreaterThan(150);

  const directory = {
    files: [{ name: "é", digest: { hash: "a", sizeBytes: 2 ** 33 }, isExecutable: true }],
    symlinks: [{ name: "l", target: "t" }],
  };
  expect(wire.Directory.encode(directory)).toEqual(root.lookupType(`${PACKAGE}.Directory`).encode(directory).finish());
});
