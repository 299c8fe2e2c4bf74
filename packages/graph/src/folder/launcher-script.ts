import { shellQuote } from "@rbs/base/internal";

export interface PathVariable {
  readonly name: string;
  readonly paths: readonly string[];
  /** Default: the system's. */
  readonly separator: string | undefined;
  /** Whether the caller's value is kept, before these paths. */
  readonly append: boolean;
}

/** `$SCRIPT_DIR` expands everywhere. Apart from that, only the three shell fields are code: the rest is text. */
export interface Launcher {
  readonly argv: readonly string[];
  readonly env: readonly (readonly [name: string, value: string])[];
  readonly pathVariables: readonly PathVariable[];
  /** Patterns for folders that go before `PATH`. */
  readonly toolchainPaths: readonly string[];
  readonly workdir: string | undefined;
  readonly preCommands: readonly string[];
  readonly condition: string | undefined;
  readonly fallback: string | undefined;
}

const SCRIPT_DIR = /\$SCRIPT_DIR\b|\$\{SCRIPT_DIR\}/;

const FIND_SCRIPT_DIR = `SCRIPT_DIR=$0
case $SCRIPT_DIR in /*) ;; *) SCRIPT_DIR=$PWD/$SCRIPT_DIR ;; esac
while [ -L "$SCRIPT_DIR" ]; do
  rbs_link=$(readlink "$SCRIPT_DIR")
  case $rbs_link in /*) SCRIPT_DIR=$rbs_link ;; *) SCRIPT_DIR=\${SCRIPT_DIR%/*}/$rbs_link ;; esac
done
SCRIPT_DIR=$(cd -P "\${SCRIPT_DIR%/*}/" && pwd) || exit
export SCRIPT_DIR`;

function word(text: string, quote: (part: string) => string = shellQuote): string {
  return (
    text
      .split(SCRIPT_DIR)
      .map((part) => part && quote(part))
      .join('"$SCRIPT_DIR"') || "''"
  );
}

const keepingWildcards = (part: string): string => part.replace(/[^*?]+/g, (plain) => shellQuote(plain));

export function shellScript(launcher: Launcher): string {
  const { argv, workdir, condition, fallback } = launcher;
  const lines = ["#!/bin/sh", FIND_SCRIPT_DIR];
  for (const [name, value] of launcher.env) lines.push(`export ${name}=${word(value)}`);
  for (const { name, paths, separator = ":", append } of launcher.pathVariables) {
    const value = word(paths.join(separator));
    if (append && paths.length > 0)
      lines.push(
        `[ -z "\${${name}-}" ] || ${name}=$${name}${word(separator).replace(/^(?=\w)/, "''")}`,
        `export ${name}="\${${name}-}"${value}`,
      );
    else if (!append) lines.push(`export ${name}=${value}`);
  }
  for (const pattern of launcher.toolchainPaths.toReversed()) {
    lines.push(
      `for rbs_folder in ${word(pattern, keepingWildcards)}; do [ ! -d "$rbs_folder" ] || PATH=$rbs_folder:$PATH; done`,
    );
  }
  if (launcher.toolchainPaths.length > 0) lines.push("export PATH");
  if (workdir !== undefined) lines.push(`cd ${word(workdir.replace(/^(?![/$])/, "./"))} || exit`);
  for (const command of launcher.preCommands) lines.push(`{\n${command}\n} || exit`);
  if (condition !== undefined) {
    // Only a simple command can take the caller's arguments at its end.
    const isSimple = fallback !== undefined && !/[\n;&|<>#()]|\$[@*1-9]|^\s*exit\b/.test(fallback);
    const otherwise =
      fallback === undefined
        ? `echo ${shellQuote(`the launcher's condition does not hold: ${condition}`)} >&2; exit 1`
        : `${fallback}${isSimple ? ' "$@"' : ""}`;
    lines.push(`if ! {\n${condition}\n}; then\n${otherwise}\nexit\nfi`);
  }
  if (argv.length > 0) lines.push(`exec ${argv.map((argument) => word(argument)).join(" ")} "$@"`);
  return `${lines.join("\n")}\n`;
}

/** The same launcher for `cmd.exe`. The three shell fields are written as they are, so they must suit it too. */
export function windowsScript(launcher: Launcher): string {
  const { argv, workdir, condition, fallback } = launcher;
  const text = (value: string): string =>
    value
      .split(SCRIPT_DIR)
      .map((part) => part.replaceAll("%", "%%").replace(/\r?\n/g, " "))
      .join("%SCRIPT_DIR%");
  const path = (value: string): string => (SCRIPT_DIR.test(value) ? text(value).replaceAll("/", "\\") : text(value));
  const quoted = (value: string): string =>
    `"${path(value)
      .replace(/(\\*)"/g, '$1$1""')
      .replace(/\\+$/, "$&$&")}"`;
  const code = (value: string): string => value.split(SCRIPT_DIR).join("%SCRIPT_DIR%");
  const assign = (name: string, value: string): string =>
    value.includes('"') ? `set ${name}=${value.replace(/["^&|<>()]/g, "^$&")}` : `set "${name}=${value}"`;
  const lines = ["@echo off", "setlocal DisableDelayedExpansion", 'for %%I in ("%~dp0.") do set "SCRIPT_DIR=%%~fI"'];
  for (const [name, value] of launcher.env) lines.push(assign(name, path(value)));
  for (const { name, paths, separator = ":", append } of launcher.pathVariables) {
    const between = separator === ":" ? ";" : text(separator);
    const value = paths.map(path).join(between);
    lines.push(
      append
        ? `if defined ${name} (set "${name}=%${name}%${between}${value}") else (set "${name}=${value}")`
        : assign(name, value),
    );
  }
  for (const pattern of launcher.toolchainPaths.toReversed()) {
    // `for /d` matches wildcards only in the last part of a path.
    const [, head = "", rest = ""] = /^(.*[*?][^\\]*)(.*)$/.exec(path(pattern)) ?? ["", path(pattern)];
    lines.push(`for /d %%I in ("${head}") do call set "PATH=%%~fI${rest};%%~fI;%%PATH%%"`);
  }
  if (workdir !== undefined) lines.push(`cd /d ${quoted(workdir)} || exit /b 1`);
  for (const command of launcher.preCommands) lines.push(code(command), "if errorlevel 1 exit /b %errorlevel%");
  if (condition !== undefined) {
    lines.push(
      code(condition).replaceAll("/dev/null", "nul"),
      "if not errorlevel 1 goto run",
      fallback === undefined ? "exit /b 1" : `${code(fallback)} %*`,
      "exit /b %errorlevel%",
      ":run",
    );
  }
  if (argv.length > 0) lines.push(`${argv.map(quoted).join(" ")} %*`);
  return `${[...lines, "exit /b %errorlevel%"].join("\r\n")}\r\n`;
}
