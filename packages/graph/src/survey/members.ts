/** A hub's members are its packages that are made of the workspace's own files. */
import type { GraphScope, HubMembers } from "../host.js";
import { type Label, PackageId } from "../label.js";
import { workspaceHubs } from "../loading/repository-names.js";
import { ownerLabel } from "../loading/target.js";
import { declarationOf } from "../loading/workspace-file.js";
import type { Reader } from "./reader.js";

function membersOf(scope: GraphScope, hub: string): HubMembers | undefined {
  const key = scope.context.hubMembers?.(hub);
  return key && scope.need(declarationOf(hub))?.kind === "hub" ? scope.need(key) : undefined;
}

function libraryOf(hub: string, name: string): Label {
  return PackageId.of(hub, name).label(name);
}

/** What a target of a member depends on, beyond what its rule names. Nothing for any other target. */
export function memberEdges(scope: GraphScope, { package: { repository, path } }: Label): Label[] {
  const member = membersOf(scope, repository)?.get(path);
  if (!member) return [];
  return [
    ...member.files.map((file) => ownerLabel(scope, "", file)),
    ...member.needs.map((other) => libraryOf(repository, other)),
  ];
}

/** Each member that has one of `files`, with that file. */
export async function membersHolding(reader: Reader, files: readonly Label[]): Promise<[Label, Label][]> {
  const { scope } = reader;
  const byPath = new Map(files.map((file) => [file.package.file(file.name), file]));
  const hubs = await reader.gather([undefined], (all) => scope.need(workspaceHubs(all)));
  return reader.gather(hubs, ({ name: hub }) =>
    [...(membersOf(scope, hub) ?? [])].flatMap(([name, member]) =>
      member.files.flatMap((path): [Label, Label][] =>
        byPath.has(path) ? [[libraryOf(hub, name), byPath.get(path)!]] : [],
      ),
    ),
  );
}
