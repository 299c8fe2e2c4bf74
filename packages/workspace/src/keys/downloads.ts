import { chmodSync, copyFileSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { type Digest, type FileContent, isDigest, RbsError, sha256 } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import { parseLabel, ROOT_PACKAGE } from "@rbs/graph";
import {
  canonicalPackage,
  type DownloadDeclaration,
  type FetchedDownload,
  type FetchRequest,
  type GraphScope,
  readText,
  same,
} from "@rbs/graph/internal";
import { extractArchive, isArchive } from "@rbs/store";
import { type Patch, patchFolder, redactUrl } from "@rbs/store/internal";
import { EffectWithheld } from "../actions.js";
import type { Command } from "../command.js";
import { type Context, contextOf } from "../context.js";
import { pinsOf } from "./lock-file.js";
import { dependOnTree } from "./trees.js";

const SECTION = "downloads";

interface Source {
  readonly urls: readonly string[];
  readonly sha256: Digest | undefined;
}

const IN_WORKSPACE = "%workspace%/";

/** An address that starts with `%workspace%/` is that of a file which is checked in. */
export function absoluteUrl(url: string, root: string): string {
  return url.startsWith(IN_WORKSPACE) ? pathToFileURL(join(root, url.slice(IN_WORKSPACE.length))).href : url;
}

function fileNameOf({ urls }: Source): string {
  const address = absoluteUrl(urls[0]!, "/");
  const name = (URL.canParse(address) ? new URL(address).pathname : "").split("/").at(-1)!;
  return name.replace(/%[0-9a-f]{2}/gi, decodeSafely).replace(/^\.{0,2}$/, "download");
}

function decodeSafely(escape: string): string {
  const character = String.fromCharCode(Number.parseInt(escape.slice(1), 16));
  return /[ +@,=~()]/.test(character) ? character : escape;
}

/** The lock names no host, and a change of address is a new pin. Its whole query counts, also what messages mask. */
function pinKeyOf(source: Source): string {
  const addresses = source.urls.map((url) => url.replace(/^[^?]*/, redactUrl));
  return `${fileNameOf(source)} ${sha256(addresses.join("\n")).slice(0, 16)}`;
}

function fetchFile(scope: GraphScope, source: Source, digest: Digest | undefined) {
  const { graph, command } = contextOf(scope);
  const urls = source.urls.map((url) => absoluteUrl(url, graph.root));
  const request = { urls, sha256: digest && [digest], description: fileNameOf(source) };
  return graph.store.downloads.file(request, command.fetchContextFor(scope.key));
}

export function knownDigest(scope: GraphScope, source: Source): Digest | undefined {
  const pinned = source.sha256 ?? pinsOf(scope).get(SECTION, pinKeyOf(source));
  return typeof pinned === "string" && isDigest(pinned) ? pinned : undefined;
}

/** Fetches what the address gives now, and pins that. */
export async function pinAnew(scope: GraphScope, source: Source): Promise<Digest> {
  const pins = pinsOf(scope);
  pins.assertWritable(`\`${redactUrl(source.urls[0]!)}\``);
  const { digest } = await fetchFile(scope, source, undefined);
  await pins.set(SECTION, pinKeyOf(source), digest);
  return digest;
}

async function digestOf(scope: GraphScope, source: Source): Promise<Digest> {
  const known = knownDigest(scope, source);
  if (known) return known;
  if (source.sha256 === undefined) return pinAnew(scope, source);
  const { digest } = await fetchFile(scope, source, undefined);
  throw new RbsError("DIGEST_MISMATCH", `${fileNameOf(source)} does not have the SHA-256 digest that was given`, {
    detail: `  expected ${String(source.sha256)}\n  actual   ${digest}`,
    hint: "if you trust this file, write its digest in `sha256`",
  });
}

async function verifiedFile(scope: GraphScope, source: Source, digest: Digest, refreshName: string): Promise<string> {
  try {
    return (await fetchFile(scope, source, digest)).path;
  } catch (error) {
    if (!(error instanceof RbsError) || error.code !== "DIGEST_MISMATCH" || source.sha256) throw error;
    const hint = `\`rbs.lock\` pins what this address gave at first; to accept the change, run \`rbs sync --only ${refreshName}\``;
    throw new RbsError(error.code, error.message, { detail: error.detail, hint });
  }
}

export function versionOf(declaration: DownloadDeclaration): string {
  return declaration.version ?? /\d+(?:\.\d+)+/.exec(fileNameOf(declaration))?.[0] ?? "";
}

function readPatches(scope: GraphScope, { patches }: DownloadDeclaration): Patch[] {
  return (patches?.files ?? []).map((path) => {
    const { package: id, name } = parseLabel(path, ROOT_PACKAGE);
    const text = readText(scope, canonicalPackage(scope, id).repository, id.file(name));
    if (text === undefined) throw new RbsError("NO_SUCH_FILE", `the patch \`${path}\` does not exist`);
    return { path, text, strip: patches!.strip };
  });
}

const recipeOf = ({ location, buildFile, buildFileContent, ...rest }: DownloadDeclaration): string =>
  JSON.stringify(rest);

/**
 * The tree of an `http_archive`, or of an `http_file`. That holds the file under `file/`; an executable one is also
 * `bin/<name>`, or is unpacked if it is an archive.
 */
export const downloadOf = defineKey({
  name: "download",
  id: recipeOf,
  equals: same,
  async compute(scope: GraphScope, declaration: DownloadDeclaration): Promise<FetchedDownload> {
    const {
      graph: { store },
      command: { signal },
    } = contextOf(scope);
    const { kind, name, executable, stripPrefix, maxBytes } = declaration;
    const patches = await scope.retrying(() => readPatches(scope, declaration));
    const digest = await digestOf(scope, declaration);
    const file = kind === "http_file" ? `file/${declaration.fileName ?? fileNameOf(declaration)}` : undefined;
    const tree = sha256(
      JSON.stringify(["download", digest, file, executable && name, stripPrefix, maxBytes, ...patches]),
    );
    const fill = async (directory: string): Promise<void> => {
      const source = await verifiedFile(scope, declaration, digest, name);
      const unpacks = file === undefined || (executable && isArchive(source));
      if (unpacks)
        await extractArchive(source, directory, {
          stripPrefix,
          maxBytes,
          description: `\`${fileNameOf(declaration)}\``,
          signal,
        });
      for (const patch of patches) await patchFolder(directory, patch, `\`@${name}\``);
      if (file === undefined) return;
      // Nothing may be written through a link that the archive brought.
      if (existsSync(join(directory, "file")))
        throw new RbsError(
          "BAD_ARCHIVE",
          `\`${fileNameOf(declaration)}\` holds \`file\`, where an http_file keeps the download itself`,
          { hint: "declare it with http_archive and tool_binary" },
        );
      mkdirSync(dirname(join(directory, file)), { recursive: true });
      copyFileSync(source, join(directory, file));
      chmodSync(join(directory, file), executable && !unpacks ? 0o755 : 0o644);
      if (!executable || unpacks) return;
      mkdirSync(join(directory, "bin"));
      symlinkSync(posix.join("..", file), join(directory, "bin", name));
    };
    await store.trees.ensure(tree, fill, { signal });
    await dependOnTree(scope, tree);
    return { tree, root: store.trees.path(tree), file, version: versionOf(declaration) };
  },
});

/** For a command that refreshes what resolvers fetch: the addresses that it has pinned anew so far. */
const refreshed = new WeakMap<Command, Set<string>>();

/** Has each address that a resolver asks for during this command fetched and pinned anew. */
export function refreshResolvers({ graph: { engine }, command }: Context): void {
  refreshed.set(command, new Set());
  const requests = [...engine.entries(responseOf)].map(([request]) => request);
  engine.invalidate(requests.filter(({ forPackage }) => forPackage).map((request) => responseOf(request)));
}

/** What `ctx.http`, or a resolver, gets from an address. */
export const responseOf = defineKey({
  name: "response",
  id: ({ url, sha256: digest, forPackage = false }: FetchRequest) => `${forPackage} ${digest ?? ""} ${url}`,
  equals: same,
  async compute(scope: GraphScope, request: FetchRequest): Promise<FileContent> {
    const { graph, command } = contextOf(scope);
    if (!command.hasEffects && !request.forPackage) throw new EffectWithheld();
    const source = { urls: [request.url], sha256: request.sha256 };
    const done = request.forPackage && !request.sha256 ? refreshed.get(command) : undefined;
    const digest = await (done && !done.has(request.url) ? pinAnew : digestOf)(scope, source);
    done?.add(request.url);
    const shown = redactUrl(request.url);
    const path = await verifiedFile(scope, source, digest, shown.includes("***") ? "ADDRESS" : shellQuote(shown));
    return { ...(await graph.store.blobs.putFile(path)), executable: false };
  },
});
