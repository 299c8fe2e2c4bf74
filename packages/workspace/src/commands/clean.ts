import { readdirSync } from "node:fs";
import { removeTree } from "@rbs/store/internal";
import type { CleanRequest, Outcome } from "../api.js";
import type { WorkspaceHost } from "../host.js";
import type { RestartRecord } from "../restart-record.js";

/** The graph hears of the deletions as it would of anyone's, and installs again from the cache. */
export async function clean(
  { graph }: WorkspaceHost,
  record: RestartRecord,
  { expunge }: CleanRequest,
): Promise<Outcome> {
  record.remove();
  await graph.outputs.forget();
  const folder = graph.absolute(".rbs");
  for (const name of expunge ? readdirSync(folder) : ["bin", "testlogs"]) removeTree(`${folder}/${name}`);
  if (expunge) {
    await graph.digests.clear();
    await graph.executor.forgetResults();
    removeTree(folder);
  }
  return { ok: true, errors: [] };
}
