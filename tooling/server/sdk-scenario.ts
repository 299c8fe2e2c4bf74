import { expect } from "vitest";
import type * as Sdk from "../../packages/editor-sdk/src/index.js";

export interface Stage {
  readonly serverUrl: string;
  readonly token: string;
  /** Makes a new file in the workspace, and gives its path. */
  readonly createFile: () => Promise<string>;
}

/** Uses every kind of call. It refers to nothing outside itself, so that its text can run in a page or a process. */
export async function useSdk(sdk: typeof Sdk, { serverUrl, token, createFile }: Stage) {
  const client = new sdk.RBSSearchClient({ serverUrl, token });
  const builder = new sdk.RBSBuildClient({ serverUrl, token });
  const stranger = new sdk.RBSSearchClient({ serverUrl, token: "wrong" });
  const failureOf = (call: Promise<unknown>) =>
    call.then(
      () => "no failure",
      (error: Error) => (error instanceof sdk.RBSRequestError ? `${error.status} ${error.code}` : error.name),
    );

  const streamed: unknown[] = [];
  await new Promise((resolve, reject) =>
    client.searchStream("error", ({ path }) => streamed.push(path), resolve, reject),
  );

  await client.connectWatcher();
  const changed = new Promise<Sdk.FileEvent>((resolve) => client.onFileChange(resolve));
  const created = await createFile();
  const change = await changed;
  client.disconnectWatcher();

  const events: string[] = [];
  const built = await builder.build("//app:fails", { onEvent: ({ type }) => events.push(type) });
  const aborter = new AbortController();
  const aborted = failureOf(client.search({ query: "TODO", signal: aborter.signal }));
  aborter.abort();

  return {
    aborted: await aborted,
    matches: (await client.search({ query: "TODO", includeGlob: "*.ts", context_lines: 1 })).total_matches,
    streamed,
    fuzzy: (await client.fuzzySearch("srvts", { types: ["ts", "tsx"], max: 1 })).results.map(({ path }) => path),
    change: [change.type, change.path === created],
    query: (await builder.query("tests(//...)")).targets.map(({ label }) => label),
    built: [built.ok, built.errors[0]?.detail?.includes("no luck"), events.includes("action-started")],
    badRegex: await failureOf(client.search({ query: "(", isRegex: true })),
    wrongToken: [await failureOf(stranger.search("TODO")), await failureOf(stranger.connectWatcher())],
  };
}

export function expectWorkingSdk(outcome: unknown): void {
  expect(outcome).toEqual({
    aborted: "AbortError",
    matches: 2,
    streamed: ["app.log", "error.log"],
    fuzzy: ["src/server.ts"],
    change: ["create", true],
    query: ["//app:check"],
    built: [false, true, true],
    badRegex: "400 INVALID_REGEX",
    wrongToken: ["401 UNAUTHORIZED", "401 UNAUTHORIZED"],
  });
}
