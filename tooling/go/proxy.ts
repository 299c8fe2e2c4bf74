/** Modules for a proxy on loopback or in a folder. */
import { createHash } from "node:crypto";
import { sha256, zipOf } from "../e2e/file-server.js";

/** By `PATH@VERSION`, each module's files. */
export type Modules = Readonly<Record<string, Readonly<Record<string, string>>>>;

function checksum(files: Readonly<Record<string, string>>): string {
  const lines = Object.keys(files)
    .sort()
    .map((name) => `${sha256(files[name]!)}  ${name}\n`);
  return `h1:${createHash("sha256").update(lines.join("")).digest("base64")}`;
}

/** What a proxy serves, by path, and a `go.sum` for all of it. */
export async function publish(modules: Modules) {
  const served: Record<string, string | Uint8Array> = {};
  let sums = "";
  for (const [id, files] of Object.entries(modules)) {
    const [path, version] = id.split("@");
    const base = `/${path!.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`)}/@v`;
    const members = Object.fromEntries(Object.entries(files).map(([name, text]) => [`${id}/${name}`, text]));
    served[`${base}/${version}.zip`] = await zipOf(members);
    served[`${base}/${version}.mod`] = files["go.mod"]!;
    served[`${base}/list`] = `${(served[`${base}/list`] as string | undefined) ?? ""}${version}\n`;
    sums += `${path} ${version} ${checksum(members)}\n`;
    sums += `${path} ${version}/go.mod ${checksum({ "go.mod": files["go.mod"]! })}\n`;
  }
  return { served, sums };
}
