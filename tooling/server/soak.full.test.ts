import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RBSBuildClient, RBSSearchClient } from "../../packages/editor-sdk/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { Served } from "../e2e/served.js";

const CLIENTS = 50;
const PACKAGES = 100;
const FILES_EACH = 20;
/** The heap and the search threads take their working size first. */
const WARM_UP_SECONDS = 15;
const SECONDS = 60;

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

function residentMegabytes(pid: number): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) / 1024;
}

const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

test.skipIf(process.platform !== "linux")("fifty clients search for a minute during builds", async () => {
  const files = range(PACKAGES).flatMap((folder) => [
    [
      `p${folder}/BUILD.rbs`,
      `genrule(name = "sum", srcs = glob(["*.txt"]) + ["//:round"], outs = ["out"], cmd = "cat $(SRCS) | cksum > $@")`,
    ],
    ...range(FILES_EACH).map((file) => [
      `p${folder}/f${file}.txt`,
      `${"some filler\n".repeat(200)}mark_${folder}_end\n`,
    ]),
  ]);
  await using workspace = await TestWorkspace.create({
    ...(Object.fromEntries(files) as Record<string, string>),
    "BUILD.rbs": 'filegroup(name = "round", srcs = ["round.txt"], visibility = ["//visibility:public"])',
  });
  await using served = await Served.start(workspace);
  const address = { serverUrl: served.url, token: served.token };
  const deadline = Date.now() + (WARM_UP_SECONDS + SECONDS) * 1000;
  const memory: number[] = [];
  const sampler = setInterval(() => memory.push(residentMegabytes(served.pid)), 1000);
  let [builds, searches] = [0, 0];

  const keepBuilding = async (): Promise<void> => {
    for (const builder = new RBSBuildClient(address); Date.now() < deadline; builds++) {
      await workspace.write("round.txt", `${builds}\n`);
      expect(await builder.build()).toMatchObject({ ok: true, errors: [] });
    }
  };
  const keepSearching = async (id: number): Promise<void> => {
    const client = new RBSSearchClient(address);
    await client.connectWatcher();
    for (let round = 0; Date.now() < deadline; round++, searches += 5) {
      const folder = (id + round) % PACKAGES;
      expect((await client.search(`mark_${folder}_end`)).total_matches).toBe(FILES_EACH);
      expect((await client.search({ query: `^\\w+_${folder}_e`, isRegex: true })).total_files).toBe(FILES_EACH);
      expect((await client.fuzzySearch(`p${folder}/f7.txt`)).results[0]?.path).toBe(`p${folder}/f7.txt`);
      for await (const file of client.searchEach("filler")) if (file.matches.length > 0) break;
      await workspace.write(`notes/${id}`, `fresh_${id}_${round}_`);
      expect((await client.search(`fresh_${id}_${round}_`)).total_matches).toBe(1);
    }
    client.disconnectWatcher();
  };
  await Promise.all([keepBuilding(), ...range(CLIENTS).map(keepSearching)]).finally(() => clearInterval(sampler));

  const measured = memory.slice(WARM_UP_SECONDS);
  const [early, late] = [median(measured.slice(0, SECONDS / 3)), median(measured.slice(-SECONDS / 3))];
  console.log(`${searches} searches, ${builds} builds; MB each second: ${memory.map(Math.round).join(" ")}`);
  expect(served.command.stderr).not.toMatch(/ bug: | 5\d\d \d+ms$/m);
  expect(late).toBeLessThan(early * 1.1);
});
