/**
 * What processes tell the collector, as files beside the entries of a store.
 *
 *   usage.log   When each entry was last used.
 *   claims/     For each workspace, the entries that its results stand on. The file's own time is their last use, so
 *               a command with nothing to do renews them all with one call.
 *   leases/     For each live process, the entries that must stay whatever their age.
 *   growth.log  The size that the last collection found, then a line for each addition since.
 */

export const ACTION_LOG = "actions.log";
export const USAGE_LOG = "usage.log";
export const GROWTH_LOG = "growth.log";
export const CLAIMS = "claims";
export const LEASES = "leases";

/** Ends the name of a lease that lasts for one command. A line `since TIME` says when that began. */
export const WORK_SUFFIX = ".work";

/** A line of such a lease, which keeps all outputs and results. */
export const ALL_CONTENT = "all content";

/** Records name an entry by the start of its digest. Entries of different kinds that share a digest share their use. */
export function markOf(digest: string): string {
  return digest.slice(0, 16);
}

export function linesOf(items: Iterable<string>): string {
  let text = "";
  for (const item of items) text += `${item}\n`;
  return text;
}
