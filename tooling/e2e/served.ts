import type { Finished, RunningCommand, RunOptions, TestWorkspace } from "./rig.js";

/** A running `rbs serve`. Disposing of its workspace ends it too. */
export class Served implements AsyncDisposable {
  private constructor(
    readonly command: RunningCommand,
    /** With no slash at the end. */
    readonly url: string,
    /** Empty under `--no-auth`. */
    readonly token: string,
    readonly pid: number,
  ) {}

  /** Starts it on a free port of loopback, and waits until it listens. */
  static start(workspace: TestWorkspace, flags: readonly string[] = [], options: RunOptions = {}): Promise<Served> {
    return Served.of(workspace, workspace.spawn(options, "serve", "--port", "0", ...flags));
  }

  /** For a server that was started some other way. */
  static async of(workspace: TestWorkspace, command: RunningCommand): Promise<Served> {
    await command.printed(/^Serving .* at http/m);
    const record = JSON.parse(await workspace.read(".rbs/server.json")) as { url: string; token: string; pid: number };
    return new Served(command, record.url, record.token, record.pid);
  }

  /** A request with the token. A `json` body makes it a POST. */
  fetch(path: string, { json, headers, ...init }: RequestInit & { json?: unknown } = {}): Promise<Response> {
    return fetch(this.url + path, {
      ...(json === undefined ? {} : { method: "POST", body: JSON.stringify(json) }),
      ...init,
      headers: {
        authorization: `Bearer ${this.token}`,
        ...(json === undefined ? {} : { "content-type": "application/json" }),
        ...Object.fromEntries(new Headers(headers)),
      },
    });
  }

  /** The body of an answer, which must be a success. */
  async json<Body>(path: string, json?: unknown): Promise<Body> {
    const response = await this.fetch(path, { json });
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
    return (await response.json()) as Body;
  }

  stop(): Promise<Finished> {
    this.command.kill("SIGTERM");
    return this.command.finished;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.stop();
  }
}
