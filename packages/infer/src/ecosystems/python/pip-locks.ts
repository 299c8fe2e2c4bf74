import { parseRequirement } from "@rbs/pip-resolver";
import type { Host } from "../../gen/ecosystem.js";
import { folderOf, join, nameOf } from "../../gen/paths.js";
import { lockedVersions } from "./locks.js";
import { LOCK_INPUT } from "./needs.js";
import { compile, parseInput } from "./new-lock.js";
import { printPathLine } from "./path-lines.js";
import { nameIn, PIN, pinsIn, withLines } from "./requirement-edits.js";
import { linesAt } from "./settings.js";
import { WorkspaceCopy } from "./workspace-copy.js";

/** Locks in pip's format. Each keeps the pins that still fit. */
export class PipLocks {
  constructor(
    private readonly copy: WorkspaceCopy,
    private readonly version: string,
    private readonly host: Host,
  ) {}

  async addToFile(source: string, packages: readonly string[], hubLock: string | undefined): Promise<void> {
    const { copy } = this;
    const before = copy.text(source)!;
    const isInput = source.endsWith(".in");
    const isFed =
      hubLock?.endsWith(".txt") && !copy.has(hubLock.replace(/txt$/, "in")) && nameOf(source) === "requirements.in";
    const outputs = isInput
      ? [...new Set([source.replace(/in$/, "txt"), ...(isFed ? [hubLock!] : [])])].filter((path) => copy.has(path))
      : [];
    const lines = linesAt(before).filter((line) => !line.startsWith("-"));
    if (!isInput && (source === hubLock || (lines.length > 0 && lines.every((line) => PIN.test(line))))) {
      // A file of pins stays one.
      const wanted = packages.map((text) => parseRequirement(text).name as string);
      const kept = linesAt(before).filter((line) => !wanted.includes(nameIn(line) ?? ""));
      const compiled = linesAt(await this.compiled([...kept, ...packages], source, before));
      const known = kept.map(nameIn);
      const isNew = (name = ""): boolean =>
        source === hubLock ? name !== "" && !known.includes(name) : wanted.includes(name);
      return copy.write(
        source,
        withLines(
          before,
          compiled.filter((line) => isNew(nameIn(line))),
        ),
      );
    }
    copy.write(source, withLines(before, packages));
    for (const output of outputs) {
      const earlier = copy.text(output)!;
      const header = /^(?:#.*\r?\n)*/.exec(earlier)![0];
      copy.write(
        output,
        header + (await this.compiled([printPathLine({ flag: "-r", path: nameOf(source) })], source, earlier)),
      );
    }
    // With no lock to write, this still tells a name that no index has.
    if (outputs.length === 0 && !hubLock)
      await this.compiled([printPathLine({ flag: "-r", path: nameOf(source) })], source, "");
  }

  /** A lock that `init` wrote. What its input does not come to include is added there. */
  async renew(lock: string, packages: readonly string[]): Promise<void> {
    const { copy, host } = this;
    const folder = folderOf(lock);
    const source = join(folder, LOCK_INPUT);
    const preferred = [...new Map(pinsIn([...linesAt(copy.text(lock)), ...lockedVersions(copy, folder)]))].map((pin) =>
      pin.join("=="),
    );
    const run = () => {
      const { lines, flags } = parseInput(copy.text(source)!);
      return compile(
        { lines, flags: [...flags, `--python-version=${this.version}`] },
        { folder, directory: copy.directory, preferred },
        host,
      );
    };
    let compiled = await run();
    const lacking = packages.filter((text) => !compiled.pins.some(({ name }) => name === parseRequirement(text).name));
    if (lacking.length > 0) {
      copy.write(source, withLines(copy.text(source)!, lacking));
      compiled = await run();
    }
    copy.write(lock, compiled.text);
  }

  private async compiled(lines: readonly string[], source: string, earlier: string): Promise<string> {
    const flags = [
      `--python-version=${this.version}`,
      ...(earlier.includes("--hash=") ? ["--generate-hashes"] : []),
      ...(/--universal|; *sys_platform/.test(earlier) ? ["--universal"] : []),
    ];
    const preferred = [...new Map(pinsIn(linesAt(earlier)))].map((pin) => pin.join("=="));
    const where = { folder: folderOf(source), directory: this.copy.directory, preferred };
    return (await compile({ lines, flags }, where, this.host)).text;
  }
}
