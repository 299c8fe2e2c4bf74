import { didYouMean, RbsError } from "@rbs/base";
import { isIndexOption, type PipOption, parsePipOptions, splitWords } from "@rbs/pip-resolver";
import type { Json } from "@rbs/store";
import type { HubDeclaration } from "../ecosystem.js";

export interface PythonDeclaration {
  readonly name: string;
  /** A label. */
  readonly requirementsLock: string;
  readonly pythonVersion: string | undefined;
  /** From `extra_pip_args`. */
  readonly indexOptions: readonly PipOption[];
}

const ATTRIBUTES = ["requirements_lock", "python_version", "extra_pip_args"];
const SUPPORTED_OPTIONS = "it takes `--index-url`, `--extra-index-url`, `--find-links` and `--no-index`";

export function parseDeclaration({ name, attributes, location }: HubDeclaration): PythonDeclaration {
  const invalid = (problem: string, hint?: string): RbsError =>
    new RbsError("INVALID_HUB", `\`@${name}\`: ${problem}`, { location, hint });
  const unknown = Object.keys(attributes).find((key) => !ATTRIBUTES.includes(key) && attributes[key] !== null);
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, ATTRIBUTES) ?? `the attributes are \`${ATTRIBUTES.join("`, `")}\``;
    throw invalid(`the attribute \`${unknown}\` is not supported`, hint);
  }
  const requirementsLock = attributes.requirements_lock;
  if (typeof requirementsLock !== "string" || requirementsLock === "") {
    throw invalid("`requirements_lock` must be the label of a lock file", "for example `//:requirements_lock.txt`");
  }
  const pythonVersion = attributes.python_version ?? "";
  if (typeof pythonVersion !== "string") throw invalid('`python_version` must be a string, such as "3.12"');
  const words = attributes.extra_pip_args ?? [];
  if (!isTextList(words)) throw invalid("`extra_pip_args` must be a list of strings");
  try {
    return { name, requirementsLock, pythonVersion: pythonVersion || undefined, indexOptions: indexOptions(words) };
  } catch (error) {
    throw error instanceof RbsError ? invalid(`in \`extra_pip_args\`, ${error.message}`, SUPPORTED_OPTIONS) : error;
  }
}

function indexOptions(words: readonly string[]): PipOption[] {
  // An option and its value may share one item, with a space between them.
  const options = parsePipOptions(words.flatMap((word) => (/^-[\w-]+\s/.test(word) ? splitWords(word) : word)));
  const other = options.find((option) => !isIndexOption(option));
  if (other) throw new RbsError("INVALID_PIP_OPTION", `the option \`${other.name}\` is not supported`);
  return options;
}

function isTextList(value: Json): value is readonly string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}
