import { mkdirSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import type { Action, Environment } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { SANDBOX } from "./minimal-system.js";
import { type Sandbox, sandboxWords } from "./sandbox.js";
import { hostLocale } from "./systems.js";

const SYSTEM_PATH = ["/usr/bin", "/bin"];
/** Linux refuses a longer argument. */
const MAX_WORD_BYTES = 128 * 1024 - 1;
/** A `name=value` that a shell neither drops nor takes as a setting of its own. */
const SHELL_SAFE_VARIABLE = /^(?!(?:_|IFS|LINENO|OPTIND|PPID|PS4)=|PATH=[^%]*%)[A-Za-z_]\w*=/;

/** Where and how one action runs. */
export interface Site {
  /** Holds `root`, and for an unsandboxed action `home` and `tmp`. */
  readonly folder: string;
  /** For each input that is a tree, its folder on the host. */
  readonly trees: ReadonlyMap<string, string>;
  readonly sandbox: Sandbox | undefined;
  readonly callerEnv: Environment;
  /**
   * Present if the action replaces a shell on the user's terminal. Ctrl-C reaches bubblewrap too, which would end all,
   * so with `shieldsSandbox` that ignores it and only the action's own processes get it.
   */
  readonly terminal?: { readonly shieldsSandbox: boolean } | undefined;
}

export interface Command {
  /** For `sh`. Off a terminal it leaves that shell's state alone, and redirections may follow it. */
  readonly text: string;
  /** Files that it needs in the site's `spill` folder. */
  readonly spill: ReadonlyMap<string, string>;
}

export function commandFor(action: Action, site: Site): Command {
  const { folder, sandbox, terminal } = site;
  const spill = new Map<string, string>();
  const spillFile = (name: string, text: string): string => {
    spill.set(name, text);
    return `${sandbox ? SANDBOX.spill : `${folder}/spill`}/${name}`;
  };
  const root = sandbox ? SANDBOX.root : `${folder}/root`;
  const cwd = posix.join(root, action.cwd);
  const places: Places = sandbox
    ? SANDBOX
    : {
        root,
        home: `${folder}/home`,
        temporary: `${folder}/tmp`,
        callerPath: site.callerEnv.PATH,
        locale: hostLocale(),
      };
  const variables = [...environmentOf(action, places)].map(([name, value]) => `${name}=${value}`);
  const argv = argumentsOf(action, spillFile);
  if (sandbox === undefined) {
    const text = `cd ${shellQuote(cwd)} && exec ${quote(throughEnv(variables, argv))}`;
    return { text: terminal ? text : `(${text})`, spill };
  }

  const mounts = ["--bind", `${folder}/root`, root];
  for (const [path, directory] of site.trees) mounts.push("--ro-bind", directory, `${root}/${path}`);
  // The shell stays as the sandbox's init. It reaps orphans, and when it exits the kernel ends all that is left.
  // Letting it set the variables too saves starting `env`, which is a tenth of a small action's cost.
  const direct = !terminal && sandbox.quietShell && variables.every((variable) => SHELL_SAFE_VARIABLE.test(variable));
  const options = terminal?.shieldsSandbox ? ["--default-signal=INT,QUIT"] : [];
  const start = direct
    ? `(export ${quote(variables)}; exec ${quote(argv)})`
    : quote(throughEnv(variables, argv, options));
  const script = `${start}; exit`;
  const init = fitsInWord(script) ? ["/bin/sh", "-c", script] : ["/bin/sh", spillFile("command", script)];
  // An unused argument lets the launcher's watchdog find a sandbox that is too young to die with its parent.
  init.push("sh", `/${posix.basename(folder)}/home`);
  if (spill.size > 0) mounts.push("--ro-bind", `${folder}/spill`, SANDBOX.spill);
  const words = sandboxWords(sandbox, { network: action.policy.network, keepsTerminal: terminal !== undefined });
  const text = quote([...words, ...mounts, "--chdir", cwd, ...init]);
  return { text: terminal ? `${terminal.shieldsSandbox ? "trap '' INT QUIT; " : ""}exec ${text}` : text, spill };
}

export function writeSpill(folder: string, { spill }: Command): void {
  if (spill.size > 0) mkdirSync(`${folder}/spill`);
  for (const [name, text] of spill) writeFileSync(`${folder}/spill/${name}`, text);
}

/** The absolute paths that an action's variables are made from. */
export interface Places {
  readonly root: string;
  readonly home: string;
  readonly temporary: string;
  /** Searched after what the action declares. */
  readonly callerPath?: string | undefined;
  readonly locale?: string | undefined;
}

export function environmentOf(action: Action, places: Places): Map<string, string> {
  const { root, home, temporary, callerPath = "", locale = "C.UTF-8" } = places;
  const variables = new Map([
    ["HOME", home],
    ["TMPDIR", temporary],
    ["PWD", posix.join(root, action.cwd)],
    ["LANG", locale],
    ["TZ", "UTC"],
    ...Object.entries(action.env),
  ]);
  for (const [name, paths] of Object.entries(action.pathEnv)) {
    const absolute = paths.map((path) => posix.resolve(root, path));
    variables.set(name, joinPaths([...absolute, Object.hasOwn(action.env, name) ? action.env[name] : undefined]));
  }
  const callers = callerPath.split(":");
  variables.set("PATH", joinPaths([variables.get("PATH"), ...new Set([...callers, ...SYSTEM_PATH])]));
  return variables;
}

/** A shell script that is too long to be an argument is read from a file. */
export function argumentsOf({ argv }: Action, spillFile: (name: string, text: string) => string): readonly string[] {
  const [program = ""] = argv;
  const script = /(^|\/)(ba|da)?sh$/.test(program) ? argv.findIndex((word) => /^-[a-z]*c[a-z]*$/.test(word)) + 1 : 0;
  const text = argv[script] ?? "";
  return script === 0 || fitsInWord(text) ? argv : argv.with(script, `. ${shellQuote(spillFile("script", text))}`);
}

/** `env` passes on any variable as it is, and finds the program on the new PATH. */
export function throughEnv(
  variables: readonly string[],
  argv: readonly string[],
  options: readonly string[] = [],
): string[] {
  // It would take a program with `=` in its name for a variable. `nice` passes its arguments on untouched.
  const guard = argv[0]?.includes("=") ? ["nice", "-n", "0", "--"] : [];
  return ["/usr/bin/env", ...options, "-i", ...variables, ...guard, ...argv];
}

export function fitsInWord(text: string): boolean {
  return Buffer.byteLength(text) <= MAX_WORD_BYTES;
}

function joinPaths(paths: readonly (string | undefined)[]): string {
  return paths.filter(Boolean).join(":");
}

function quote(words: readonly string[]): string {
  return words.map(shellQuote).join(" ");
}
