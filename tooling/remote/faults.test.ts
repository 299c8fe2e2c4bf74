import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { sha256 } from "../../packages/base/src/index.js";
import { bubblewrap } from "../../packages/exec/test/rig.js";
import { Directory, ExecuteResponse, Tree } from "../../packages/remote/src/wire/messages.js";
import { freePort } from "../e2e/ports.mjs";
import { build, chain, checkout, outputOf, warningsOf } from "./checkouts.js";
import { fresh, RemoteRig } from "./executor-rig.js";
import { Code, type Faults, FaultyProxy } from "./faulty-proxy.js";
import { HAS_BUILDBOX, type Server, startBuildBox, useCluster } from "./servers.js";

const idOf = (bytes: Buffer) => ({ hash: sha256(bytes), sizeBytes: bytes.length });
const EMPTY = idOf(Buffer.alloc(0));

describe.runIf(HAS_BUILDBOX && bubblewrap)("through a faulty proxy", () => {
  let server: Server;
  let proxy: FaultyProxy;
  useCluster((cluster) => ({ server, proxy } = cluster));

  test.each<[string, Faults, string]>([
    ["down", { every: () => ({ refuse: Code.UNAVAILABLE }) }, "it cannot be reached; going on without it"],
    ["slow", { every: () => "hang" }, "it sent nothing for 0.2 s; going on without it"],
    ["refusing", { every: () => ({ refuse: Code.PERMISSION_DENIED }) }, "it answered PERMISSION_DENIED"],
    ["read-only", { updateActionResult: () => ({ refuse: Code.PERMISSION_DENIED }) }, "uploading no more results"],
    ["full", { every: ({ name }) => (/Update|write/.test(name) ? { refuse: 8 } : undefined) }, "RESOURCE_EXHAUSTED"],
    [
      "of another kind",
      { getCapabilities: () => ({ answer: { cacheCapabilities: { digestFunctions: [2] } } }) },
      "SHA-256",
    ],
  ])("a cache that is %s gives one warning, and the actions run here", async (name, faults, warning) => {
    proxy.reset(faults);
    const rig = new RemoteRig({ cache: proxy.address, retries: 1, timeoutSeconds: name === "slow" ? 0.2 : 60 });
    for (const { script, recipe, text } of [fresh(), fresh(), fresh()])
      expect(rig.outputs(await rig.run(script, recipe))).toEqual({ out: text });
    await rig.session.close();
    expect(rig.notices).toEqual([expect.stringContaining(warning)]);
    if (name === "slow") expect(proxy.named("getActionResult").length).toBeLessThan(2);
  });

  test("a fault that passes is tried again in silence", async () => {
    const seen = new Set<string>();
    proxy.reset({ every: ({ name }) => (seen.size < seen.add(name).size ? { refuse: Code.UNAVAILABLE } : undefined) });
    const rig = new RemoteRig({ executor: proxy.address });
    const { script, recipe, text } = fresh();
    const result = await rig.run(script, recipe);
    expect([result.remote, rig.outputs(result), rig.notices]).toEqual([true, { out: text }, []]);
  });

  test("an executor that is down is one error, or with --remote-local-fallback one warning", async () => {
    const workspace = await checkout({
      "BUILD.rbs": `[genrule(name = n, outs = [n + ".txt"], cmd = "echo >$@") for n in ["a", "b", "c"]]`,
    });
    const flags = [`--remote-executor=grpc://127.0.0.1:${await freePort()}`, "--remote-retries=0", "--keep-going"];
    const failed = await build(workspace, ...flags);
    expect([failed.status, warningsOf(failed)]).toEqual([1, []]);
    expect(failed.errors).toMatchObject([
      { code: "REMOTE_FAILED", hint: expect.stringContaining("--remote-local-fallback") },
    ]);

    const fallen = await build(workspace, ...flags, "--remote-local-fallback");
    expect([fallen.status, warningsOf(fallen).length]).toEqual([0, 1]);
    expect(fallen.actions).toMatchObject({ run: 3, remoteRun: 0 });
  });

  test("an executor that stops answering is given up, though a silent action is not", async () => {
    const { script, recipe } = fresh();
    let probes = 0;
    proxy.reset({
      execute: () => "hang",
      getCapabilities: () => (proxy.named("execute").length > 0 && ++probes > 1 ? "hang" : undefined),
    });
    const rig = new RemoteRig({ executor: proxy.address, timeoutSeconds: 0.5, localFallback: true });
    expect(await rig.run(script, recipe)).not.toHaveProperty("remote");
    expect(rig.notices).toEqual([expect.stringContaining("it sent nothing for 0.5 s")]);
    expect(probes).toBeLessThan(3);
  });

  test("a lost connection is taken up again, and a forgotten operation is started again", async () => {
    const cutOnce: Faults["execute"] = () => (proxy.named("execute").length === 1 ? { edit: () => "cut" } : undefined);
    for (const waitExecution of [undefined, () => ({ refuse: Code.NOT_FOUND })]) {
      proxy.reset({ execute: cutOnce, waitExecution });
      const rig = new RemoteRig({ executor: proxy.address });
      const { script, recipe, text } = fresh();
      expect(rig.outputs(await rig.run(script, recipe))).toEqual({ out: text });
      expect([proxy.named("waitExecution").length, rig.starts > 0, rig.notices]).toEqual([1, true, []]);
      if (waitExecution) expect(proxy.named("execute")).toHaveLength(2);
    }
  });

  test("more actions may wait than a server allows streams on one connection", async () => {
    await using narrow = await FaultyProxy.start(server.address, { mostStreams: 100 });
    narrow.reset({
      execute: () => "hang",
      findMissingBlobs: () => ({ answer: {} }),
      getActionResult: () => ({ refuse: Code.NOT_FOUND }),
    });
    const rig = new RemoteRig({ executor: narrow.address });
    const controller = new AbortController();
    const runs = Promise.allSettled(
      Array.from({ length: 120 }, (_, index) => rig.run(`: ${index}`, {}, { signal: controller.signal })),
    );
    while (narrow.named("execute").length < 120) await once(narrow, "execute");
    controller.abort();
    expect(new Set((await runs).map(({ status }) => status))).toEqual(new Set(["rejected"]));
  });

  test.each(["a file", "a shared tree"])("%s that the server has lost is sent again", async (kind) => {
    proxy.reset({
      findMissingBlobs: () => (proxy.named("execute").length === 0 ? { edit: withoutInput } : undefined),
    });
    const { script, recipe, text } = fresh("[ -e in ] || cp tree/in .");
    function withoutInput({ missingBlobDigests }: { missingBlobDigests: readonly { hash: string }[] }) {
      return { missingBlobDigests: missingBlobDigests.filter(({ hash }) => hash !== sha256(text)) };
    }
    const rig = new RemoteRig({ executor: proxy.address });
    const inputs = kind === "a file" ? recipe.inputs : { tree: await rig.tree({ in: text }) };
    expect(rig.outputs(await rig.run(script, { ...recipe, inputs }))).toEqual({ out: text });
    expect(proxy.named("execute")).toHaveLength(2);
  });

  test("a worker's own failure is tried again, and then is an error", async () => {
    const value = ExecuteResponse.encode({ status: { code: Code.UNAVAILABLE, message: "the worker was lost" } });
    proxy.reset({ execute: () => ({ answer: { name: "x", done: true, response: { value } } }) });
    const { script, recipe } = fresh();
    await expect(new RemoteRig({ executor: proxy.address, retries: 1 }).run(script, recipe)).rejects.toThrow(
      "worker was lost",
    );
    expect(proxy.named("execute")).toHaveLength(2);
  });

  test("a worker's log that comes with the wrong bytes has its action run again", async () => {
    const { script, recipe, text } = fresh("cat in");
    const spoilt = { responses: [{ digest: idOf(Buffer.from(`${text}!`)), data: Buffer.from(`${text}?`) }] };
    proxy.reset({ batchReadBlobs: () => (proxy.named("execute").length === 1 ? { answer: spoilt } : undefined) });
    const rig = new RemoteRig({ executor: proxy.address });
    const result = await rig.run(`${script}; printf !`, recipe);
    expect([rig.log(result), proxy.named("execute").length]).toEqual([`${text}!`, 2]);
    expect(rig.notices).toEqual([expect.stringMatching(/do not match the digest \w+; running that action again$/)]);
  });

  test("a worker whose results keep leaving the outputs is an error, unless the action may run here", async () => {
    const value = ExecuteResponse.encode({ result: { outputFiles: [{ path: "../escaped", digest: EMPTY }] } });
    proxy.reset({ execute: () => ({ answer: { name: "x", done: true, response: { value } } }) });
    const { script, recipe, text } = fresh();
    await expect(new RemoteRig({ executor: proxy.address }).run(script, recipe)).rejects.toThrow("not an output");
    expect(proxy.named("execute")).toHaveLength(2);

    const rig = new RemoteRig({ executor: proxy.address, localFallback: true });
    expect(rig.outputs(await rig.run(script, recipe))).toEqual({ out: text });
    expect(rig.notices).toEqual([expect.stringContaining("not an output")]);
  });

  test("Ctrl-C cancels the operation", async () => {
    const workspace = await checkout({ "BUILD.rbs": `genrule(name = "a", outs = ["o"], cmd = "sleep 1000")` });
    const command = workspace.spawn("build", "--no-daemon", `--remote-executor=${proxy.address}`);
    await command.printed("//:a");
    const cancelled = once(proxy, "cancelOperation");
    command.kill("SIGINT");
    await cancelled;
    expect((await command.finished).status).toBe(130);
  });

  test.each([
    ["they are downloaded", "batchReadBlobs", "//:c"],
    ["a worker reads them", "findMissingBlobs", "//:b"],
  ] as const)("outputs that are evicted before %s are made again, however many", async (_, call, cached) => {
    const files = chain();
    await build(await checkout(files), `--remote-executor=${server.address}`, cached);
    await using empty = await startBuildBox();
    // Once all its results have been given out, the server has nothing.
    const evict = (): undefined => {
      if (proxy.named(call).length === 1) proxy.forwardTo(empty.address);
    };
    proxy.reset({ [call]: evict });
    const second = await checkout(files);
    const result = await build(second, `--remote-executor=${proxy.address}`, "//:c");
    proxy.forwardTo(server.address);
    expect(warningsOf(result)).toEqual([expect.stringContaining("running again the actions whose outputs are lost")]);
    expect(result.actions).toMatchObject({ run: 3, remoteRun: 3, remoteCached: 0, cached: 0 });
    expect(await second.read(outputOf("c"))).toBe(`${files.seed}a\nb\nc\n`);
  });

  test("a download with the wrong bytes is never used", async () => {
    const files = chain();
    await build(await checkout(files), `--remote-cache=${server.address}`);
    proxy.reset({
      batchReadBlobs: () => ({
        edit: ({ responses }) => ({
          responses: responses.map((one) => ({ ...one, data: Buffer.from(one.data).fill("!", 0, 1) })),
        }),
      }),
    });
    const second = await checkout(files);
    const result = await build(second, `--remote-cache=${proxy.address}`, "//:c");
    expect(warningsOf(result)).toEqual([expect.stringContaining("do not match the digest")]);
    expect([result.actions.run, await second.read(outputOf("c"))]).toEqual([3, `${files.seed}a\nb\nc\n`]);
  });

  const folder = (root: Parameters<typeof Directory.encode>[0], ...children: Buffer[]) => {
    const data = Tree.encode({ root: Directory.encode(root), children });
    return { outputDirectories: [{ path: "o/d", treeDigest: idOf(data) }], data };
  };
  const up = Directory.encode({ symlinks: [{ name: "up", target: ".." }] });
  test.each<[string, object & { data?: Buffer }]>([
    ["a file above the outputs", { outputFiles: [{ path: "../escaped", digest: EMPTY }] }],
    ["a file that was not declared", { outputFiles: [{ path: "o/other", digest: EMPTY }] }],
    ["a digest that is a path", { outputFiles: [{ path: "o/d", digest: { hash: "../../escaped", sizeBytes: 1 } }] }],
    ["a link in place of a folder", { outputSymlinks: [{ path: "o/d", target: "elsewhere" }] }],
    ["an entry named ..", folder({ directories: [{ name: "..", digest: EMPTY }] })],
    ["an entry with a slash", folder({ files: [{ name: "../escaped", digest: EMPTY }] })],
    [
      "two entries of one name",
      folder({ symlinks: [{ name: "a", target: "b" }], directories: [{ name: "a", digest: EMPTY }] }),
    ],
    ["an absolute link", folder({ symlinks: [{ name: "a", target: "/elsewhere" }] })],
    ["a link out of its folder", folder({ symlinks: [{ name: "a", target: "../x" }] })],
    [
      "a link that leaves by way of another",
      folder({ symlinks: [{ name: "a", target: "b/up/.." }], directories: [{ name: "b", digest: idOf(up) }] }, up),
    ],
  ])("a result with %s is refused", async (_, { data = Buffer.alloc(0), ...answer }) => {
    proxy.reset({
      getActionResult: () => ({ answer }),
      batchReadBlobs: () => ({ answer: { responses: [{ digest: idOf(data), data }] } }),
    });
    const rig = new RemoteRig({ cache: proxy.address, uploadLocalResults: false });
    const result = await rig.run("touch o/d/own", { outputs: ["o/d/"] });
    expect([result.cached, rig.outputs(result)]).toEqual([false, { "o/d": "/", "o/d/own": "" }]);
    expect(rig.notices).toEqual([expect.stringMatching(/it sent .*; running that action again$/)]);
  });

  test("a failure in the cache is not believed, and neither is a result that lacks an output", async () => {
    for (const answer of [{ exitCode: 1 }, {}]) {
      proxy.reset({ getActionResult: () => ({ answer }) });
      const rig = new RemoteRig({ executor: proxy.address });
      const { script, recipe, text } = fresh();
      expect(rig.outputs(await rig.run(script, recipe))).toEqual({ out: text });
      expect(proxy.named("execute")[0]?.requests).toMatchObject([{ skipCacheLookup: true }]);
    }
  });

  test("failed and non-hermetic actions are never uploaded", async () => {
    const rig = new RemoteRig({ cache: proxy.address });
    await rig.run("echo >out; exit 1", { outputs: ["out"] });
    for (const policy of [{ sandbox: false }, { network: true }, { cache: false }])
      await rig.run(fresh().script, { ...fresh().recipe, policy });
    await rig.run(fresh().script, { ...fresh().recipe, tools: ["a tool of this machine"] });
    await rig.run(fresh().script, fresh().recipe, { sandbox: false });
    await rig.session.close();
    expect(proxy.calls.filter(({ name }) => !name.startsWith("get"))).toEqual([]);
  });
});
