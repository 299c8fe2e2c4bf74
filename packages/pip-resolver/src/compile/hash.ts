import { type Digest, type FetchContext, sha256 } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { isRelativePlace, localPath, lockableAddress, relativePlace } from "../inputs/address.js";
import { InputFiles } from "../inputs/input-files.js";
import { collectWanted, readGroups, type Wanted } from "../inputs/wanted.js";
import { formatMarker } from "../marker.js";
import { withPipNetwork } from "../pip-config.js";
import { sortedClauses } from "../specifier.js";
import { inOrder } from "./in-order.js";
import type { InputRequest } from "./request.js";
import { extrasOf, Sources } from "./sources.js";

/** A digest of what the inputs ask for, whatever their order, spelling, comments and repeats. */
export async function hashRequirements(request: InputRequest, given: FetchContext): Promise<Digest> {
  const context = { ...given, env: withPipNetwork(given.env) };
  const files = new InputFiles(request, context);
  const inputs = await inOrder(request.inputs, (written) => files.read(written));
  const groups = readGroups(request.groups ?? [], inputs, files);
  const { build } = new Sources(request, inputs, context);
  const { requirements, constraints } = await collectWanted(
    { inputs, extras: extrasOf(request), groups, build },
    context,
  );
  const limits = merged(constraints, request.directory).map((text) => `\n-c ${text}`);
  return sha256([...merged(requirements, request.directory), ...limits].join(""));
}

/** One text for each name, place and marker, with the extras and specifiers of all that share those. By name. */
function merged(all: readonly Wanted[], directory: string): string[] {
  const groups = new Map<string, { name: string; tail: string; members: Wanted["requirement"][] }>();
  for (const { requirement, unexpandedUrl, editable, isDerived } of all) {
    const { name = "", url, marker } = requirement;
    const isRelative = url !== undefined && (isDerived || isRelativePlace(url));
    const place = unexpandedUrl ?? (isRelative ? relativePlace(localPath(url, directory), directory) : url);
    const source = place === undefined ? "" : ` @ ${editable ? "-e " : ""}${lockableAddress(place)}`;
    const tail = source + (marker ? `; ${formatMarker(marker)}` : "");
    const group = groups.get(name + tail) ?? { name, tail, members: [] };
    groups.set(name + tail, group);
    group.members.push(requirement);
  }
  return [...groups.values()]
    .sort((a, b) => compareText(a.name, b.name) || compareText(a.tail, b.tail))
    .map(({ name, tail, members }) => {
      const extras = [...new Set(members.flatMap((member) => member.extras))].sort();
      const clauses = sortedClauses(members.flatMap((member) => (member.name === undefined ? [] : member.specifiers)));
      return `${name}${extras.length > 0 ? `[${extras.join(",")}]` : ""}${clauses}${tail}`;
    });
}
