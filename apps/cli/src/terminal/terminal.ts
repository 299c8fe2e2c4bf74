import { fstatSync, writeSync } from "node:fs";
import { type Diagnostic, type Environment, renderDiagnostic } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";

const MOST_ERRORS = 50;
const STYLES = { bold: "1", dim: "2", red: "1;31", green: "1;32", yellow: "1;33", cyan: "36" } as const;

export interface Stream {
  write(data: string | Uint8Array): void;
  readonly color: boolean;
  /** Nobody reads it any more. */
  readonly isClosed?: boolean;
  /** Undefined unless it is a terminal that can redraw. */
  size(): { columns: number; rows: number } | undefined;
}

export class Terminal {
  constructor(
    readonly stdout: Stream,
    readonly stderr: Stream,
  ) {}

  printErrors(errors: readonly Diagnostic[]): void {
    for (const error of errors.slice(0, MOST_ERRORS)) this.print(error, "error");
    if (errors.length > MOST_ERRORS)
      this.stderr.write(`... and ${errors.length - MOST_ERRORS} more; --json lists all\n`);
  }

  printWarnings(warnings: readonly Diagnostic[]): void {
    for (const warning of warnings) this.print(warning, "warning");
  }

  private print(diagnostic: Diagnostic, severity: "error" | "warning"): void {
    this.stderr.write(`${renderDiagnostic(diagnostic, { color: this.stderr.color, severity })}\n`);
  }
}

export function paint(stream: Pick<Stream, "color">, style: keyof typeof STYLES, text: string): string {
  return stream.color ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** This process's stdout and stderr. `drained` must be awaited before it exits. */
export function processTerminal(env: Environment): Terminal & { drained(): Promise<void> } {
  const stdout = new Descriptor(1, env);
  const stderr = new Descriptor(2, env);
  const drained = async (): Promise<void> => {
    await Promise.all([stdout.written, stderr.written]);
  };
  return Object.assign(new Terminal(stdout, stderr), { drained });
}

/**
 * Writes straight to a pipe or a file. `process.stdout` would cost start-up time, and would make a pipe non-blocking
 * for the program that `rbs run` hands it to.
 */
class Descriptor implements Stream {
  written: Promise<void> | undefined;
  private readonly tty: NodeJS.WriteStream | undefined;
  isClosed = false;

  constructor(
    private readonly descriptor: 1 | 2,
    private readonly env: Environment,
  ) {
    const mayBeTerminal = process.platform === "win32" || fstatSync(descriptor).isCharacterDevice();
    const stream = mayBeTerminal ? process[descriptor === 1 ? "stdout" : "stderr"] : undefined;
    this.tty = stream?.isTTY ? stream.on("error", () => (this.isClosed = true)) : undefined;
  }

  get color(): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = this.env;
    if (NO_COLOR) return false;
    return FORCE_COLOR ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false" : this.tty !== undefined && TERM !== "dumb";
  }

  size(): { columns: number; rows: number } | undefined {
    if (!this.tty || this.env.TERM === "dumb") return undefined;
    return { columns: this.tty.columns || 80, rows: this.tty.rows || 24 };
  }

  write(data: string | Uint8Array): void {
    const { tty } = this;
    if (this.isClosed) return;
    if (tty) this.written = new Promise((resolve) => tty.write(data, () => resolve()));
    else this.writeAll(typeof data === "string" ? Buffer.from(data) : data);
  }

  private writeAll(bytes: Uint8Array): void {
    for (let offset = 0; offset < bytes.length && !this.isClosed; ) {
      try {
        offset += writeSync(this.descriptor, bytes, offset);
      } catch (error) {
        const code = systemErrorCode(error);
        // Another process has made the pipe non-blocking, and it is full.
        if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        else this.isClosed = true;
        // A reader that has had enough is no failure, and a broken stderr cannot be reported. A full disk is one.
        const isHarmless = ["EAGAIN", "EPIPE", "EOF", "ECONNRESET"].includes(code ?? "") || this.descriptor === 2;
        if (!isHarmless) throw error;
      }
    }
  }
}
