/** A small workspace, and seeded random changes to its files, folders and outputs. */
import * as fs from "node:fs";
import { dirname, join } from "node:path";

/** A package depends only on those before it. */
const PACKAGES = ["c", "a/b", "d e", "a", ""];
const SOURCES = ["x.txt", "y.txt", "sub/z.txt", "sub/deep/w.txt", "it's $x.txt", "optional.cfg"];
const TARGETS = 4;

const rulesFile = (salt: number): string => `
load("//:constants.rbs", "WORD")

_SRCS = {"srcs": attr.label_list(allow_files = True)}
SHOW = 'show() { for f in "$@"; do find -L "$f" -type f -perm -u+x; find -L "$f" -type f | sort | while read -r g; do cat "$g"; done; done; }; '

def _folder_impl(ctx):
    out = ctx.actions.declare_directory("folder")
    ctx.actions.run_shell(
        command = SHOW + 'out=$1; shift; mkdir -p "$out/empty" "$out/n$#"; show "$@" > "$out/n$#/all"; ln -s "n$#/all" "$out/link"; echo ${salt} > "$out/run"; chmod +x "$out/run"',
        arguments = [out.path] + [src.path for src in ctx.files.srcs],
        inputs = ctx.files.srcs,
        outputs = [out],
    )
    return [DefaultInfo(files = depset([out]))]

folder = rule(implementation = _folder_impl, attrs = _SRCS)

def _program_impl(ctx):
    script = "#!/bin/sh\\n# %s\\n! find -L . -type f -name '*.txt' -exec cat {} + | grep 7 >/dev/null\\n" % WORD
    ctx.actions.write(ctx.outputs.executable, script, is_executable = True)
    return [DefaultInfo(executable = ctx.outputs.executable, runfiles = ctx.runfiles(ctx.files.srcs))]

program = rule(implementation = _program_impl, attrs = _SRCS, executable = True)
check_test = rule(implementation = _program_impl, attrs = _SRCS, test = True)

def _reader_impl(ctx):
    text = ctx.file.read("optional.cfg") if ctx.file.exists("optional.cfg") else "none"
    names = ctx.dir.list("sub") if ctx.dir.exists("sub") else []
    ctx.file.write("read.txt", "%s %s %s" % (text, names, WORD))
    ctx.actions.run_shell(command = "cat read.txt > counted%d.txt" % len(names), outputs = ["counted%d.txt" % len(names)])

native.define_rule(name = "reader", implementation = _reader_impl)

def pair(name, srcs):
    native.genrule(name = name + "_in", srcs = srcs, outs = [name + ".in"], cmd = SHOW.replace("$", "$$") + "show $(SRCS) > $@")
    native.genrule(name = name, srcs = [name + "_in"], outs = [name + ".size"], cmd = "wc -l < $< > $@; echo %s >> $@" % WORD)
`;

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  below(limit: number): number {
    let value = (this.state = (this.state + 0x6d2b79f5) | 0);
    value = Math.imul(value ^ (value >>> 15), value | 1);
    value ^= value + Math.imul(value ^ (value >>> 7), value | 61);
    return ((value ^ (value >>> 14)) >>> 0) % limit;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)]!;
  }
}

export class RandomWorkspace {
  /** What has been done, for the message of a failure. */
  readonly history: string[] = [];

  constructor(
    private readonly root: string,
    private readonly cacheDirectory: string,
    private readonly random: Random,
  ) {
    this.write("rules.rbs", rulesFile(0));
    this.write("constants.rbs", 'WORD = "first"');
    this.write("flags/BUILD.rbs", 'config_setting(name = "fast", define_values = {"mode": "fast"})');
    for (const folder of PACKAGES) this.mend(folder);
  }

  change(): void {
    const { random } = this;
    const folder = random.pick(PACKAGES);
    this.changeOne(folder, [
      this.sourceChanges(folder),
      this.sourceChanges(folder),
      this.starlarkChanges(folder),
      this.folderChanges(folder),
      this.outputChanges(),
      { mend: () => PACKAGES.forEach((each) => this.mend(each)) },
    ]);
  }

  /** Changes only what a repository would hold. */
  changeSources(): void {
    const folder = this.random.pick(PACKAGES);
    this.changeOne(folder, [
      this.sourceChanges(folder),
      this.sourceChanges(folder),
      this.starlarkChanges(folder),
      this.folderChanges(folder),
      { mend: () => PACKAGES.forEach((each) => this.mend(each)) },
    ]);
  }

  private changeOne(folder: string, kinds: readonly Record<string, () => void>[]): void {
    const [name, change] = this.random.pick(Object.entries(this.random.pick(kinds)));
    this.history.push(`${name} in //${folder}`);
    try {
      change();
    } catch (error) {
      // Such as renaming what an earlier change has removed.
      if (!(error instanceof Error && "syscall" in error)) throw error;
    }
  }

  private sourceChanges(folder: string) {
    const [path, other] = [0, 1].map(() => join(folder, this.random.pick(SOURCES))) as [string, string];
    const text = `${this.random.below(12)}\n`;
    return {
      "edit a source": () => this.write(path, text),
      "edit a source and keep its time": () => {
        const { atime, mtime } = fs.statSync(this.at(path));
        this.write(path, text);
        fs.utimesSync(this.at(path), atime, mtime);
      },
      "save a source by renaming": () => {
        this.write("../saved", text);
        fs.renameSync(this.at("../saved"), this.at(path));
      },
      "delete a source": () => this.remove(path),
      "chmod a source": () => fs.chmodSync(this.at(path), fs.statSync(this.at(path)).mode ^ 0o111),
      "rename a source": () => fs.renameSync(this.at(path), this.at(other)),
      "replace a source by a link": () => this.link(join(folder, "y.txt"), "x.txt"),
    };
  }

  private starlarkChanges(folder: string) {
    const path = join(folder, "BUILD.rbs");
    const { random } = this;
    return {
      "rewrite BUILD": () => this.write(path, this.buildFile(folder)),
      "rewrite one target": () => {
        const lines = fs.readFileSync(this.at(path), "utf8").split("\n");
        const index = random.below(TARGETS);
        this.write(path, lines.with(Math.min(index + 1, lines.length - 1), this.target(folder, index)).join("\n"));
      },
      "break BUILD": () => fs.appendFileSync(this.at(path), random.pick(["\n(", "\nfail('no')", "\n# harmless"])),
      "delete BUILD": () => this.remove(path),
      "edit the rules": () => this.write("rules.rbs", rulesFile(random.below(3))),
      "edit the constants": () => this.write("constants.rbs", `WORD = "w${random.below(3)}"`),
      "edit the workspace file": () => this.write("WORKSPACE.rbs", `workspace(name = "w${random.below(3)}")`),
    };
  }

  private folderChanges(folder: string) {
    const sub = join(folder, "sub");
    const path = this.random.oneIn(3) && folder !== "" ? folder : sub;
    const aside = `${path}.moved`;
    return {
      "rename a folder": () => (this.remove(aside), fs.renameSync(this.at(path), this.at(aside))),
      "rename a folder back": () => (fs.lstatSync(this.at(aside)), this.move(aside, path)),
      "replace a folder by a copy": () => {
        this.remove("../copy");
        fs.cpSync(this.at(path), this.at("../copy"), { recursive: true, verbatimSymlinks: true });
        this.write("../copy/z.txt", `${this.random.below(12)}\n`);
        this.move("../copy", path);
      },
      "delete a folder": () => this.remove(path),
      "replace a folder by a file": () => (this.remove(path), this.write(path, "a file\n")),
      "replace a folder by a link": () => this.link(sub, this.random.pick(["../c/sub", "sub.moved", "."])),
      "make a package": () => this.write(join(sub, "BUILD.rbs"), 'filegroup(name = "all_", srcs = glob(["**"]))'),
      "unmake a package": () => this.remove(join(sub, "BUILD.rbs")),
    };
  }

  private outputChanges() {
    const output = (pattern: RegExp): string => {
      const paths = pathsUnder(this.root, ".rbs").filter((path) => /^\.rbs\/(bin|testlogs)\/[^.]/.test(path));
      return this.random.pick(paths.filter((path) => pattern.test(path))) ?? ".rbs/bin/absent/absent";
    };
    const file = (): string => this.at(output(/\.(txt|out|size|log)$|\/run$/));
    const isLink = (path: string): boolean => fs.lstatSync(path).isSymbolicLink();
    const unlessLink = (path: string, change: (path: string) => void) => (isLink(path) ? undefined : change(path));
    return {
      "edit an output": () => unlessLink(file(), (path) => fs.writeFileSync(path, "?\n")),
      "chmod an output": () => unlessLink(file(), (path) => fs.chmodSync(path, fs.statSync(path).mode ^ 0o111)),
      "delete an output": () => this.remove(output(/./)),
      "replace an output by a link": () => this.link(output(/\/t\d\/./), "nowhere"),
      "replace an output by a folder": () => {
        const path = file();
        fs.rmSync(path);
        fs.mkdirSync(`${path}/inner`, { recursive: true });
      },
      "add a stray file": () => fs.writeFileSync(this.at(`${output(/\/folder(\/empty)?$|\/_main$/)}/stray.txt`), "7"),
      "delete .rbs": () => this.remove(this.random.pick([".rbs", ".rbs/bin"])),
      "empty the cache": () => {
        const folder = join(this.cacheDirectory, "v1");
        const own = fs.readdirSync(folder).filter((name) => !isLink(join(folder, name)));
        for (const name of this.random.oneIn(2) ? own : own.filter((each) => each === "blobs"))
          fs.rmSync(join(folder, name), { recursive: true });
      },
    };
  }

  /** Makes it a package that loads, with its first sources. */
  private mend(folder: string): void {
    const isA = (path: string, kind: "isFile" | "isDirectory"): boolean =>
      fs.existsSync(this.at(path)) && fs.statSync(this.at(path))[kind]();
    for (const path of [dirname(folder), folder, join(folder, "sub")]) if (!isA(path, "isDirectory")) this.remove(path);
    this.remove(join(folder, "sub/BUILD.rbs"));
    for (const path of SOURCES.slice(0, 3).map((name) => join(folder, name))) {
      if (isA(path, "isFile")) continue;
      this.remove(path);
      this.write(path, "1\n");
    }
    const path = join(folder, "BUILD.rbs");
    if (!isA(path, "isFile") || /\n\(|fail\(/.test(fs.readFileSync(this.at(path), "utf8")))
      this.write(path, this.buildFile(folder));
  }

  private buildFile(folder: string): string {
    const targets = Array.from({ length: TARGETS }, (_, index) => this.target(folder, index));
    return ['load("//:rules.rbs", "SHOW", "check_test", "folder", "pair", "program")', ...targets].join("\n");
  }

  /** The last target of a package, on which nothing depends, may be a test. */
  private target(folder: string, index: number): string {
    const { random } = this;
    const earlier = [
      ...PACKAGES.slice(0, PACKAGES.indexOf(folder)).map((other) => `//${other}:t${random.below(TARGETS - 1)}`),
      ...Array.from({ length: index }, (_, other) => `:t${other}`),
      "x.txt",
    ];
    const dependency = JSON.stringify(random.pick(earlier));
    const sources = random.pick([
      '["y.txt"]',
      '["sub"]',
      'glob(["**/*.txt"], exclude = ["x.txt"])',
      'glob(["sub/*"])',
      'select({"//flags:fast": ["y.txt"], "//conditions:default": ["sub/z.txt"]})',
      "[]",
    ]);
    const name = `name = "t${index}"`;
    const common = `${name}, srcs = [${dependency}] + ${sources}`;
    const out = `${random.pick(["", "n/"])}t${index}.out`;
    const genrule = (end: string): string =>
      `genrule(${common}, outs = ["${out}"], cmd = SHOW.replace("$", "$$") + "show $(SRCS) > $@; ${end}")`;
    if (index === TARGETS - 1 && random.oneIn(2)) return `check_test(${common})`;
    return random.pick([
      genrule(""),
      genrule("chmod +x $@"),
      genrule("if grep -q 9 $@; then echo nine; exit 9; fi"),
      `filegroup(${common})`,
      `alias(${name}, actual = select({"//flags:fast": "y.txt", "//conditions:default": ${dependency}}))`,
      `folder(${common})`,
      `program(${common})`,
      `pair(${common})`,
      `reader(${name})`,
    ]);
  }

  private at(path: string): string {
    return join(this.root, path);
  }

  private write(path: string, text: string): void {
    fs.mkdirSync(dirname(this.at(path)), { recursive: true });
    fs.writeFileSync(this.at(path), text);
  }

  private remove(path: string): void {
    fs.rmSync(this.at(path), { recursive: true, force: true, maxRetries: 3 });
  }

  private move(from: string, to: string): void {
    this.remove(to);
    fs.renameSync(this.at(from), this.at(to));
  }

  private link(path: string, target: string): void {
    this.remove(path);
    fs.symlinkSync(target, this.at(path));
  }
}

/** Sorted. It follows no link. */
export function pathsUnder(root: string, path: string): string[] {
  const facts = fs.lstatSync(join(root, path), { throwIfNoEntry: false });
  if (!facts?.isDirectory()) return facts ? [path] : [];
  const names = fs.readdirSync(join(root, path)).sort();
  return [path, ...names.flatMap((name) => pathsUnder(root, `${path}/${name}`))];
}
