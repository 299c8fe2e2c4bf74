import { usageError } from "../exit-status.js";
import { badValue, type Flag, listFlag, switchFlag, textFlag } from "./flag.js";

/** Uses add up. A value may hold commas, as paths, addresses and specifiers do. */
function repeatedFlag(name: string, placeholder: string, description: string, short?: string): Flag<readonly string[]> {
  return {
    name,
    placeholder,
    description,
    ...(short ? { short } : {}),
    fold(text, previous = []) {
      if (text === "") throw usageError(`\`--${name}\` needs a value`);
      return [...previous, text];
    },
  };
}

const FORMATS = ["requirements.txt", "pylock.toml"] as const;

const formatFlag: Flag<(typeof FORMATS)[number]> = {
  name: "format",
  placeholder: "FORMAT",
  description: "requirements.txt or pylock.toml (default: by the output's name)",
  fold(text) {
    const format = FORMATS.find((known) => known === text);
    if (format) return format;
    throw badValue("format", text, `the formats are ${FORMATS.join(" and ")}`);
  },
};

/** What to read, and where the requirements of a build come from. */
export const INPUT_FLAGS = {
  extra: listFlag({ name: "extra", placeholder: "NAME", description: "Add an extra of the input projects" }),
  allExtras: switchFlag({ name: "all-extras", description: "Add every extra of the input projects" }),
  group: repeatedFlag("group", "[PATH:]NAME", "Add a dependency group of a pyproject.toml"),
  pythonVersion: textFlag({ name: "python-version", placeholder: "VERSION", description: "The Python to lock for" }),
  indexUrl: repeatedFlag("index-url", "URL", "Use this index in place of the default one", "i"),
  extraIndexUrl: repeatedFlag("extra-index-url", "URL", "Use this index too"),
  findLinks: repeatedFlag("find-links", "DIR", "Use the wheels and sdists of a folder or a page", "f"),
  noIndex: switchFlag({ name: "no-index", description: "Ask no index" }),
};

export const COMPILE_FLAGS = {
  constraints: repeatedFlag("constraints", "INPUT", "Solve this too, and leave it out of the lock", "c"),
  override: repeatedFlag("override", "FILE", "Replace every requirement on the projects that FILE names"),
  source: repeatedFlag("source", "DIR", "Take projects from the folders below DIR"),
  excludeSource: repeatedFlag("exclude-source", "DIR", "Leave DIR out of the search for projects"),
  removeSource: switchFlag({ name: "remove-source", description: "Leave those projects out of the lock" }),
  solution: repeatedFlag("solution", "FILE", "Take releases from an earlier output, or from - for stdin"),
  pythonPlatform: textFlag({ name: "python-platform", placeholder: "PLATFORM", description: "The system to lock for" }),
  universal: switchFlag({ name: "universal", description: "Make one lock for all platforms and Python versions" }),
  pre: switchFlag({ name: "pre", description: "Allow pre-releases" }),
  onlyBinary: listFlag({ name: "only-binary", placeholder: "NAMES", description: "Use no sdists of these, or :all:" }),
  noBinary: listFlag({ name: "no-binary", placeholder: "NAMES", description: "Use no wheels of these, or :all:" }),
  excludeNewer: textFlag({ name: "exclude-newer", placeholder: "DATE", description: "Ignore files uploaded later" }),
  upgrade: switchFlag({ name: "upgrade", short: "U", description: "Keep none of the earlier pins" }),
  upgradePackage: repeatedFlag("upgrade-package", "NAME", "Do not keep the earlier pin of NAME", "P"),
  outputFile: textFlag({ name: "output-file", short: "o", placeholder: "FILE", description: "Write the lock to FILE" }),
  format: formatFlag,
  generateHashes: switchFlag({ name: "generate-hashes", description: "List the digests of each pin's files" }),
  stripExtras: switchFlag({ name: "strip-extras", description: "Write pins without extras, as pip's -c needs" }),
  wheelDir: textFlag({ name: "wheel-dir", placeholder: "DIR", description: "Save the files for an offline install" }),
  noCombine: switchFlag({ name: "no-combine", description: "Name the input files in comments, as is always done" }),
  quiet: switchFlag({ name: "quiet", short: "q", description: "Show no progress, and with -o do not print the lock" }),
};
