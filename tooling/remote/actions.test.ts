import { randomBytes } from "node:crypto";
import { homedir } from "node:os";
import { describe, expect, test } from "vitest";
import { bubblewrap, type Recipe, Rig } from "../../packages/exec/test/rig.js";
import { REPOSITORY } from "../e2e/rig.js";
import { fresh, RemoteRig } from "./executor-rig.js";
import type { FaultyProxy } from "./faulty-proxy.js";
import { HAS_BUILDBOX, type Server, useCluster } from "./servers.js";

const any = (path: string) => ({ path, kind: "any", optional: true }) as const;
const link = (target: string) => ({ kind: "symlink", target }) as const;

const CASES: Record<
  string,
  (rig: Rig) => Promise<[script: string, recipe: Recipe]> | [script: string, recipe: Recipe]
> = {
  "variables, the working folder and one log": () => [
    `echo 1; echo 2 >&2; echo 3; umask; cat; touch "$HOME/a" "$TMPDIR/b"; ls -A "$HOME"; root=\${PWD%/it\\'s here}
     env | grep -v '^HOME=\\|^TMPDIR=' | sed "s|$root|ROOT|g" | sort; tool >../out`,
    {
      cwd: "it's here",
      env: { QUOTED: `'"$r" $(x) \\`, EMPTY: "", r: "mine", "ODD-NAME": "é" },
      pathEnv: { PATH: ["bin"], PLACES: ["a b", "c"] },
      inputs: { "bin/tool": link("/bin/true") },
      outputs: ["out"],
    },
  ],
  "folders, modes and names that sort differently in UTF-16": () => [
    `cd o/d; mkdir -p a/empty; printf 1 >a/f; printf 2 >a.x; chmod +x a.x; : >none; cat ../../i/* >all; cp ../../i/* .`,
    { inputs: { "i/\u{1f600}": "x", "i/\uff5e": "y" }, outputs: ["o/d/", "o/d/a.x", "o/none/"] },
  ],
  "outputs of any kind": () => [
    "printf 1 >file; mkdir folder; ln -s later link; ln -s file alias; mkdir s; echo 2 >s/x; ln -s x s/y; ln -s s copy",
    { outputs: ["file", "folder", "link", "alias", "copy", "none"].map(any) },
  ],
  "links that stay inside, and links that do not": async (rig) => [
    `printf made >made; ln -s made alias; mkdir o/sub; printf f >o/f
     ln -s ../f o/sub/inside; ln -s sub o/folder; ln -s sub/later o/dangling; ln -s . o/here; ln -s '*' o/star
     ln -s ../in o/relative; ln -s "$PWD/o/f" o/absolute; ln -s here/../in o/sly; ln -s ../tree/t o/shared
     ln -s ../o/f o/back; ln -s ../in data/out; ln -s ../data o/copied`,
    { inputs: { in: "in", "data/x": "x", tree: await rig.tree({ t: "t" }) }, outputs: ["made", "alias", "o/"] },
  ],
  "inputs in an output folder": async (rig) => [
    "cd o; cat 'tree[1]/t' >edited; chmod +x mode; ln -s 'tree[1]/t' new",
    {
      inputs: {
        "o/same": "1",
        "o/edited": "1",
        "o/mode": "1",
        "o/link": link("../elsewhere"),
        "o/empty": { kind: "directory" },
        "o/tree[1]": { ...(await rig.tree({ "sub/t": "t" })), subpath: "sub" },
      },
      outputs: ["o/"],
    },
  ],
  "a script and variables too long for one argument": () => [
    `${": padding\n".repeat(20_000)}echo \${#A} \${#B} >../out`,
    { cwd: "in", env: { A: "a".repeat(100_000), B: "b".repeat(100_000) }, outputs: ["out"] },
  ],
  "a persistent worker's action": () => [
    "",
    {
      argv: ["bash", "tool/run", "@arguments"],
      inputs: { "tool/run": '[ "$1" = @arguments ] && cp arguments out', arguments: "alone\n" },
      outputs: ["out"],
      worker: { program: ["tool"] },
    },
  ],
  "a failure": () => ["echo so far >out; echo why >&2; exit 3", { outputs: ["out"] }],
  "a missing output": () => ["true", { outputs: ["out"] }],
  "a folder in place of a file": () => ["mkdir out", { outputs: ["out"] }],
};

describe.runIf(HAS_BUILDBOX && bubblewrap)("on a real server", () => {
  let server: Server;
  let proxy: FaultyProxy;
  useCluster((cluster) => ({ server, proxy } = cluster));

  test.each(Object.entries(CASES))("%s: the same here, on a worker and from the cache", async (name, make) => {
    const see = async (rig: Rig) => {
      const result = await rig.run(...(await make(rig)));
      return { result, seen: { failure: result.failure, outputs: rig.outputs(result), log: rig.log(result) } };
    };
    // A property gives other keys, so this result can only come from the upload.
    const cache = { cache: server.address, properties: { case: name } };
    const uploader = new RemoteRig(cache);
    const [here, there] = await Promise.all([see(uploader), see(new RemoteRig({ executor: server.address }))]);
    expect([here.result.remote, there.result.remote]).toEqual([undefined, true]);
    expect(there.seen).toEqual(here.seen);

    await uploader.session.close();
    const later = await see(new RemoteRig(cache));
    expect(later.seen).toEqual(here.seen);
    expect(later.result.cached).toBe(here.result.failure === undefined);
  });

  test.each(["ln -s ../nothing out/link", "ln -s .. out/up", "ln -s /usr out/system", 'ln -s "$HOME" out/home'])(
    "`%s` fails on a worker too",
    async (script) => {
      const rig = new RemoteRig({ executor: server.address });
      const result = await rig.run(script, { outputs: ["out/"] });
      expect(result.failure).toEqual({ kind: "exit", code: 1 });
      expect(rig.log(result)).toMatch(/^`out\/\w+` is a link to `.*`, which cannot be kept/);
    },
  );

  test("a worker ends an action at its time limit", async () => {
    const result = await new RemoteRig({ executor: server.address }).run("sleep 1000", {
      policy: { timeoutSeconds: 0.3 },
    });
    expect(result).toMatchObject({ remote: true, failure: { kind: "timeout", seconds: 0.3 } });
  });

  test("a result made here answers a command that would have run it on a worker", async () => {
    const { script, recipe } = fresh();
    const uploader = new RemoteRig({ cache: server.address });
    await uploader.run(script, recipe);
    await uploader.session.close();
    expect(await new RemoteRig({ executor: server.address }).run(script, recipe)).toMatchObject({ cached: true });
  });

  test("a worker sees nothing of this machine's files", async () => {
    const rig = new RemoteRig({ executor: server.address });
    const places = [REPOSITORY, homedir(), rig.base];
    expect(await rig.print(`for p in ${places.join(" ")}; do [ ! -e $p ] || echo $p; done`)).toBe("");
  });

  test("large blobs are streamed, batches keep to the server's limit, and nothing is sent twice", async () => {
    const limit = 20_000;
    proxy.reset({
      getCapabilities: () => ({
        edit: (offer) => ({
          ...offer,
          cacheCapabilities: { ...offer.cacheCapabilities, maxBatchTotalSizeBytes: limit },
        }),
      }),
    });
    const files = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [index, `${index} `.repeat(1500)]));
    const large = randomBytes(2200_000).toString("hex");
    const run = async (rig: RemoteRig, script: string) =>
      rig.outputs(await rig.run(script, { inputs: { large, tree: await rig.tree(files) }, outputs: ["out"] })).out;
    const sent = () => [...proxy.named("batchUpdateBlobs"), ...proxy.named("write")].map((call) => call.requestBytes);
    const asked = () => proxy.named("findMissingBlobs").flatMap(({ requests }) => requests[0]!.blobDigests).length;

    const first = new RemoteRig({ executor: proxy.address });
    expect((await run(first, "cat large tree/7 >out")) === large + files[7]!).toBe(true);
    expect([proxy.named("write").length, proxy.named("read").length]).toEqual([1, 1]);
    expect(Math.max(...proxy.named("batchUpdateBlobs").map((call) => call.requestBytes))).toBeLessThan(limit);

    proxy.reset();
    expect(await run(first, "cat tree/8 >out")).toBe(files[8]);
    expect(asked()).toBe(2);

    proxy.reset();
    expect(await run(new RemoteRig({ executor: proxy.address }), "cat tree/9 >out")).toBe(files[9]);
    expect(sent().reduce((sum, bytes) => sum + bytes)).toBeLessThan(4000);
  });

  test("a stream that the server ends early, having the blob, is a success", async () => {
    const rig = new RemoteRig({ cache: proxy.address });
    proxy.reset({ write: () => ({ answer: { committedSize: -1 } }), updateActionResult: () => ({ answer: {} }) });
    await rig.run("head -c 2000000 /dev/urandom >out", { outputs: ["out"] });
    await rig.session.close();
    expect([proxy.named("updateActionResult").length, rig.notices]).toEqual([1, []]);
  });

  test("an action with an absolute link runs here if the server takes none", async () => {
    const edit = (strategy: number) => () => ({
      edit: (offer: object) => ({ ...offer, cacheCapabilities: { symlinkAbsolutePathStrategy: strategy } }),
    });
    for (const [strategy, remote] of [
      [1, undefined],
      [2, true],
    ] as const) {
      proxy.reset({ getCapabilities: edit(strategy) });
      const rig = new RemoteRig({ executor: proxy.address, uploadLocalResults: false });
      const result = await rig.run(fresh().text.replace(/^/, "./yes "), { inputs: { yes: link("/bin/true") } });
      expect([result.failure, result.remote]).toEqual([undefined, remote]);
    }
  });
});
