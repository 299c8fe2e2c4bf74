/** What the `go` command needs in GOMODCACHE to work without a proxy. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Entry } from "@rbs/base";
import { together } from "@rbs/base/internal";
import type { EcosystemContext } from "../ecosystem.js";
import { installModule, modTreeOf } from "./install.js";
import type { Requirement } from "./mod-file.js";
import { escapeCase } from "./module.js";
import type { Expected } from "./sums.js";

export interface Summed {
  readonly module: Requirement;
  readonly expected: Expected;
}

/** `graph` has the modules whose `go.mod` is read, and `sources` those whose packages may be. */
export async function moduleCacheEntries(
  { graph, sources }: { graph: readonly Summed[]; sources: readonly Summed[] },
  context: EcosystemContext,
): Promise<Entry[]> {
  const { blobs } = context.store;
  const download = ({ path, version }: Requirement, ending: string): string =>
    `cache/download/${escapeCase(path)}/@v/${escapeCase(version)}.${ending}`;
  const jobs = [
    ...graph.map(({ module, expected }) => async (): Promise<Entry[]> => {
      const tree = await modTreeOf(module, expected, context);
      return [
        {
          path: download(module, "mod"),
          content: blobs.put(readFileSync(join(context.store.trees.path(tree), "go.mod"))),
        },
        { path: download(module, "info"), content: blobs.put(JSON.stringify({ Version: module.version })) },
      ];
    }),
    ...sources.map(({ module, expected }) => async (): Promise<Entry[]> => {
      const { tree, sum } = await installModule(module, expected, context);
      return [
        { path: escapeCase(`${module.path}@${module.version}`), content: { kind: "tree", tree, subpath: "" } },
        { path: download(module, "ziphash"), content: blobs.put(sum) },
      ];
    }),
  ];
  return (await together(jobs, (job) => job())).flat();
}
