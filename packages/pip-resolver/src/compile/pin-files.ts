import { fileURLToPath } from "node:url";
import { type FetchContext, isDigest, RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import type { Store } from "@rbs/store";
import { digestOfFile, verifyFile } from "../inputs/file-digest.js";
import type { LocalFile } from "../inputs/source-tree.js";
import { hideLogins } from "../login.js";
import type { PackageFinder } from "../package-finder.js";
import { fileUrl, type IndexFile } from "../simple-api.js";
import type { Pin, PinFile, ProjectSelection, ResolveRequest } from "../solver/api.js";
import { WheelSelector } from "../wheel-selection.js";
import type { WheelFilename } from "../wheel-filename.js";

type Sources = Pick<ResolveRequest, "finder" | "environment" | "onlyBinary" | "noBinary" | "excludeNewer">;

/** Gets a file of a pin, verified by what its index says of it. One in a local folder is used where it lies. */
export async function fetchPinFile(
  { filename, url, hashes, indexFile }: PinFile,
  { finder, store }: { finder: PackageFinder; store: Store },
  context: FetchContext,
): Promise<LocalFile> {
  const { sha256 = "" } = hashes;
  if (url.startsWith("file:")) {
    const local = { filename, path: fileURLToPath(url) };
    await verifyFile(local, hashes);
    return local;
  }
  const request = { urls: [finder.downloadUrl(indexFile)], description: filename };
  const { path } = await store.downloads.file(
    { ...request, sha256: isDigest(sha256) ? [sha256] : undefined },
    finder.trusting(context),
  );
  if (!isDigest(sha256)) await verifyFile({ filename, path }, hashes);
  return { filename, path };
}

/** A digest of the file: the index's, or else that of its bytes. */
export async function digestOfPinFile(
  file: PinFile,
  algorithm: string,
  fetch: (file: PinFile) => Promise<LocalFile>,
): Promise<string> {
  return file.hashes[algorithm] ?? digestOfFile((await fetch(file)).path, algorithm);
}

/** The files of a pin that came from a solution, in the order that the solver gives to other pins' files. */
export async function findPinFiles(
  { name, version }: Pin,
  sources: Sources,
  context: FetchContext,
): Promise<PinFile[]> {
  const { finder, environment, onlyBinary = [], noBinary = [], excludeNewer = Infinity } = sources;
  const { files, searched } = await finder.find(name, context);
  const listed = files
    .filter(
      ({ distribution, uploadTime = 0 }) => distribution.version.key === version.key && uploadTime <= excludeNewer,
    )
    .sort((a, b) => compareText(a.filename, b.filename));
  const applies = (selection: ProjectSelection, other: ProjectSelection): boolean =>
    selection === "all" ? other === "all" || !other.includes(name) : selection.includes(name);
  const isWheel = ({ distribution }: IndexFile): boolean => distribution.kind === "wheel";
  const wheels = applies(noBinary, onlyBinary) ? [] : listed.filter(isWheel);
  const usable = [
    ...(environment.kind === "target"
      ? new WheelSelector(environment.target).select(wheels, (file) => file.distribution as WheelFilename)
      : wheels),
    ...(applies(onlyBinary, noBinary) ? [] : listed.filter((file) => !isWheel(file))),
  ];
  if (usable.length === 0) {
    const where = searched.length > 0 ? `at ${searched.join(", ")}` : "without an index";
    throw new RbsError("NO_FILES", `no usable file of \`${name}==${version.text}\` was found ${where}`, {
      hint: "a solution has no files: give an index or `--find-links` that has them",
    });
  }
  return [...new Set([...usable, ...listed])].map((indexFile) => {
    const { filename, distribution, hashes, size, uploadTime } = indexFile;
    const url = hideLogins(fileUrl(indexFile));
    return {
      filename,
      kind: distribution.kind,
      url,
      hashes,
      size,
      uploadTime,
      usable: usable.includes(indexFile),
      indexFile,
    };
  });
}
