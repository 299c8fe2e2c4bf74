import { join } from "node:path";
import { parseIni } from "../ini.js";
import { type ExtraName, parseExtraName, parseProjectName } from "../name.js";
import { parseRequirement } from "../requirement.js";
import { parseSpecifiers } from "../specifier.js";
import { tryParseVersion } from "../version.js";
import type { DeclaredProject, DeclaredRequirement } from "./declared.js";
import { Document, located, readIfPresent } from "./document.js";

/** A line of a `setup.py` that adds nothing to what `setup.cfg` says. */
const IDLE_LINE =
  /^(?:|import setuptools|from setuptools import setup|if __name__ == ["']__main__["']:|(?:setuptools\.)?setup\(\))$/;
/** A value that setuptools computes: by a directive, or by `%(name)s`. */
const COMPUTED = /^(?:attr|file):|%\(/;

/** What a `setup.cfg` says of its project. Nothing if it names none, or if a `setup.py` may say otherwise. */
export function declaredInSetupCfg(directory: string, shown: (name: string) => string): DeclaredProject | undefined {
  const script = readIfPresent(join(directory, "setup.py"), shown("setup.py"))?.toString("latin1") ?? "";
  if (!script.split(/\r\n|\r|\n/).every((line) => IDLE_LINE.test(line.replace(/#.*/, "").trim()))) return undefined;
  const document = Document.read(join(directory, "setup.cfg"), shown("setup.cfg"));
  if (!document) return undefined;
  const sections = parseIni(document.text, document.file);
  const setting = (section: string, key: string): { key: string; value: string } | undefined =>
    [...(sections.get(section) ?? [])]
      .map(([written, value]) => ({ key: written, value }))
      .findLast((found) => found.key.toLowerCase().replaceAll("-", "_") === key);

  const name = setting("metadata", "name");
  // A plug-in such as pbr fills in the metadata itself.
  if (!name || COMPUTED.test(name.value) || /\bpbr\b/.test(setting("options", "setup_requires")?.value ?? "")) {
    return undefined;
  }
  const python = setting("options", "python_requires") ?? { key: "", value: "" };
  const install = setting("options", "install_requires") ?? { key: "", value: "" };
  const optional = [...(sections.get("options.extras_require") ?? [])];
  const isStatic = [install.value, ...optional.map(([, value]) => value)].every((value) => !COMPUTED.test(value));
  const dependencies = isStatic ? requirementsIn(document, ["options", install.key], install.value) : [];
  const extras = new Map<ExtraName, DeclaredRequirement[]>();
  for (const [key, value] of isStatic ? optional : []) {
    const path = ["options.extras_require", key];
    const extra = located(document.locate(...path), () => parseExtraName(key));
    extras.set(extra, [...(extras.get(extra) ?? []), ...requirementsIn(document, path, value)]);
  }
  return {
    name: located(document.locate("metadata", name.key), () => parseProjectName(name.value)),
    version: sections.has("egg_info") ? undefined : tryParseVersion(setting("metadata", "version")?.value ?? ""),
    requiresPython: COMPUTED.test(python.value)
      ? undefined
      : located(document.locate("options", python.key), () => parseSpecifiers(python.value)),
    dependencies: isStatic ? dependencies : undefined,
    extras: isStatic ? extras : undefined,
  };
}

/** One requirement a line. On a single line, `;` parts them, unless a marker follows it. */
function requirementsIn(document: Document, path: readonly string[], value: string): DeclaredRequirement[] {
  const lines = value.split("\n").map((line) => line.replace(/(?:^|\s)#.*/, "").trim());
  const texts = lines.length > 1 ? lines : lines[0]!.split(/;(?![^;]*["'])/).map((text) => text.trim());
  return texts
    .filter((text) => text !== "")
    .map((text) => {
      const location = document.locate(...path, text);
      return { requirement: located(location, () => parseRequirement(text)), location };
    });
}
