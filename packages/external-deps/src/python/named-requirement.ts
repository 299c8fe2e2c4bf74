import { posix, relative, sep } from "node:path";
import { decodeLeniently } from "@rbs/base/internal";
import type { RequirementEntry } from "@rbs/pip-resolver";
import { filenameOf, isUrl } from "@rbs/pip-resolver/internal";
import type { UserFiles } from "../ecosystem.js";
import { localCandidates } from "./local-wheel.js";
import { requirementOf } from "./locks/entry.js";
import { Table } from "./locks/toml.js";
import { splitPlace } from "./place.js";

/** The entry's requirement. Without a name, an sdist has that of its file, and a folder the one that its project declares. */
export function namedRequirement(
  { requirement, location }: Pick<RequirementEntry, "requirement" | "location">,
  files: UserFiles,
): RequirementEntry["requirement"] {
  const { name, url = "", extras, marker } = requirement;
  const archive = /^([\w.-]+?)-\d[\w.!+]*\.(?:tar\.gz|tar\.bz2|tgz|zip)$/.exec(filenameOf(splitPlace(url).base))?.[1];
  if (name === undefined && archive) return { ...requirementOf(archive, extras, marker ?? true), url };
  if (name !== undefined || (isUrl(url) && !/^file:/i.test(url))) return requirement;
  for (const folder of localCandidates(url, location.file, files)) {
    const path = posix.join(relative(files.root, folder).split(sep).join("/"), splitPlace(url).subdirectory ?? "");
    const declared = declaredName(path, files);
    if (declared !== undefined) return { ...requirementOf(declared, extras, marker ?? true), url };
  }
  return requirement;
}

function declaredName(folder: string, files: UserFiles): string | undefined {
  const { path, bytes } = files.byPath(posix.join(folder, "pyproject.toml"));
  const top = bytes && Table.parse(path, bytes);
  const textOf = (name: string): string =>
    decodeLeniently(files.byPath(posix.join(folder, name)).bytes ?? new Uint8Array(), posix.join(folder, name));
  return (
    top?.table("project")?.text("name") ??
    top?.table("tool")?.table("poetry")?.text("name") ??
    /^\[metadata\](?:(?!^\[)[^])*?^name\s*[=:]\s*(\S+)/m.exec(textOf("setup.cfg"))?.[1] ??
    nameInSetupScript(textOf("setup.py"))
  );
}

/** The `name` that `setup()` is given as a string, or as a constant. The wheel is checked against it once it is built. */
function nameInSetupScript(script: string): string | undefined {
  const [, literal, constant] =
    /\bsetup\((?:[^()]|\([^()]*\))*?\bname\s*=\s*(?:["']([\w.-]+)["']|(\w+))\s*[,)]/.exec(script) ?? [];
  return (
    literal ?? (constant && new RegExp(`^${constant}\\s*=\\s*["']([\\w.-]+)["']\\s*(?:#|$)`, "m").exec(script)?.[1])
  );
}
