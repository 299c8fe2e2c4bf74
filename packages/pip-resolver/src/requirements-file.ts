import { type Environment, type Location, RbsError } from "@rbs/base";
import { checkLimit } from "@rbs/base/internal";
import { isUrl } from "./index-settings.js";
import { type LogicalLine, logicalLines } from "./logical-lines.js";
import { hideLogins } from "./login.js";
import { pathBeside } from "./paths.js";
import { type PipOption, parsePipOptions, splitWords } from "./pip-options.js";
import type { Requirement } from "./requirement.js";
import { type FileHash, parseHash, parseRequirementLine, type UnnamedRequirement } from "./requirement-line.js";

export interface RequirementEntry {
  readonly requirement: Requirement | UnnamedRequirement;
  /** Any one may match. */
  readonly hashes: readonly FileHash[];
  readonly editable: boolean;
  /** The values of `--config-settings`. */
  readonly configSettings: readonly string[];
  /** The comment on its line and the indented ones right below, where lock files say what asked for it. */
  readonly comments: readonly string[];
  /** Its address with each `${NAME}` as written, if it has any. A variable may hold a secret, so a lock repeats this. */
  readonly unexpandedUrl?: string | undefined;
  readonly location: Location;
}

export interface OptionLine extends PipOption {
  /** The value with each `${NAME}` as written, if it has any. */
  readonly unexpanded?: string | undefined;
  readonly location: Location;
}

/** A requirements file and all that it includes, in the order read. */
export interface RequirementsFile {
  readonly requirements: readonly RequirementEntry[];
  /** From files included with `-c`. */
  readonly constraints: readonly RequirementEntry[];
  /** The options that stand on lines of their own, other than `-r`, `-c` and `-e`. */
  readonly options: readonly OptionLine[];
}

export interface RequirementsFileOptions {
  /** Gives the bytes at a path or an address, or nothing if there is no such file. */
  readonly read: (path: string) => Uint8Array | undefined | Promise<Uint8Array | undefined>;
  /** For `${NAME}`. One that is unset or empty stays as written. */
  readonly env: Environment;
}

/** Reads a requirements file as pip does. An included file's path is relative to the file that names it. */
export async function readRequirementsFile(path: string, options: RequirementsFileOptions): Promise<RequirementsFile> {
  const reader = new Reader(options);
  await reader.readFile(path, false, []);
  const { requirements, constraints } = reader;
  return { requirements, constraints, options: reader.options };
}

const MOST_FILES = 1000;

class Reader {
  readonly requirements: RequirementEntry[] = [];
  readonly constraints: RequirementEntry[] = [];
  readonly options: OptionLine[] = [];
  private readonly finished = new Set<string>();
  private filesRead = 0;

  constructor(private readonly source: RequirementsFileOptions) {}

  async readFile(path: string, constraint: boolean, parents: readonly string[]): Promise<void> {
    const shown = hideLogins(path);
    const chain = [...parents, path];
    if (parents.includes(path)) {
      throw new RbsError("REQUIREMENTS_CYCLE", `\`${shown}\` includes itself`, {
        detail: `  ${chain.map(hideLogins).join(" -> ")}`,
      });
    }
    const key = `${constraint} ${path}`;
    if (this.finished.has(key)) return;
    checkLimit(++this.filesRead, { of: "the set of requirements files", most: MOST_FILES, unit: "files" });
    const bytes = await this.source.read(path);
    if (!bytes) throw new RbsError("MISSING_REQUIREMENTS_FILE", `the requirements file \`${shown}\` does not exist`);
    for (const line of logicalLines(bytes, shown)) {
      try {
        await this.readLine(line, constraint, chain);
      } catch (error) {
        throw error instanceof RbsError ? error.with({ location: line.location }) : error;
      }
    }
    this.finished.add(key);
  }

  private async readLine(line: LogicalLine, constraint: boolean, chain: readonly string[]): Promise<void> {
    const text = this.expand(line.text);
    const start = startOfOptions(text);
    const written = text.slice(0, start).trim();
    const options = parsePipOptions(splitWords(text.slice(start)));
    const editable = written === "" ? options.find(({ name }) => name === "--editable") : undefined;
    if (written !== "" || editable) {
      const rest = options.filter((option) => option !== editable);
      const entry = makeEntry(editable?.value ?? written, rest, line, editable !== undefined);
      const unexpandedUrl = this.unexpanded(entry.requirement.url, line);
      (constraint ? this.constraints : this.requirements).push({ ...entry, unexpandedUrl });
      return;
    }
    for (const option of options) {
      const { name, value } = option;
      if (name === "--requirement" || name === "--constraint") {
        await this.readFile(includedPath(chain.at(-1)!, value), name === "--constraint", chain);
      } else if (isRequirementOption(option)) {
        throw new RbsError("INVALID_PIP_OPTION", `\`${name}\` belongs to no requirement`, {
          hint: "end the line above with `\\`, and put nothing after that",
        });
      } else this.options.push({ name, value, unexpanded: this.unexpanded(value, line), location: line.location });
    }
  }

  private expand(text: string): string {
    return text.replace(/\$\{([A-Z0-9_]+)\}/g, (written, name: string) => this.source.env[name] || written);
  }

  /** The part of the line that `value` was expanded from, unless the line has it as it is. */
  private unexpanded(value: string | undefined, { text }: LogicalLine): string | undefined {
    if (value === undefined || text.includes(value)) return undefined;
    const offset = this.expand(text).indexOf(value);
    if (offset === -1) return undefined;
    let [start, end]: (number | undefined)[] = [];
    let expanded = 0;
    // The line can be cut anywhere but inside a variable.
    for (const { 0: piece, index } of text.matchAll(/\$\{[A-Z0-9_]+\}|.|$/gs)) {
      if (expanded === offset) start = index;
      if (expanded === offset + value.length) end = index;
      expanded += piece.length > 1 ? this.expand(piece).length : piece.length;
    }
    return start === undefined || end === undefined ? undefined : text.slice(start, end);
  }
}

/** Options start at the first word that begins with a dash, outside a marker's quotes. */
function startOfOptions(text: string): number {
  for (const match of text.matchAll(/"[^"]*"|'[^']*'|(?:^|\s)(-)/g)) {
    if (match[1]) return match.index;
  }
  return text.length;
}

function isRequirementOption({ name }: PipOption): boolean {
  return name === "--hash" || name === "--config-settings";
}

function makeEntry(
  text: string,
  options: readonly PipOption[],
  line: LogicalLine,
  editable: boolean,
): RequirementEntry {
  const stray = options.find((option) => !isRequirementOption(option));
  if (stray) {
    throw new RbsError("INVALID_PIP_OPTION", `\`${stray.name}\` cannot follow a requirement`, {
      hint: "put it on a line of its own",
    });
  }
  const values = (wanted: PipOption["name"]): string[] =>
    options.filter(({ name }) => name === wanted).map(({ value }) => value);
  // What follows `-e` is a place even when it looks like a name.
  const isBareFolder = editable && /^[\w.-]+(?:\[.*\])?$/.test(text) && !text.startsWith(".");
  return {
    requirement: parseRequirementLine(isBareFolder ? `./${text}` : text),
    hashes: values("--hash").map(parseHash),
    editable,
    configSettings: values("--config-settings"),
    comments: line.comments,
    location: line.location,
  };
}

function includedPath(parent: string, path: string): string {
  if (isUrl(path)) return path;
  if (isUrl(parent)) {
    if (URL.canParse(path, parent)) return new URL(path, parent).href;
    throw new RbsError("INVALID_PIP_OPTION", `\`${hideLogins(path)}\` is not a valid address`);
  }
  return pathBeside(parent, path);
}
