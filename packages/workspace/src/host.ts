import { resolve } from "node:path";
import {
  type Action,
  type Content,
  type Entry,
  type FileContent,
  formatLocation,
  hostPlatform,
  type Location,
  type TreeContent,
} from "@rbs/base";
import { ecosystems } from "@rbs/external-deps";
import type { ActionOrigin, GraphKey, GraphScope, Host, StepFacts, StepKey } from "@rbs/graph/internal";
import { readLibrary } from "@rbs/rules";
import { realPath } from "@rbs/store/internal";
import { buildAction } from "./actions.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import { arrivalOf } from "./keys/arrivals.js";
import { downloadOf, responseOf } from "./keys/downloads.js";
import { contentOf, listingOf, textOf } from "./keys/files.js";
import { hubContents, hubMembers, installedPackage } from "./keys/hubs.js";
import { matchesOf } from "./keys/queries.js";
import { statusOf } from "./keys/status.js";
import { installedTool } from "./keys/tools.js";
import { buildTree, extractTree, mergeTrees } from "./keys/trees.js";
import type { LiveGraph } from "./live-graph.js";

/** The world as the graph sees it during one command. */
export class WorkspaceHost implements Host, Context {
  readonly platform = hostPlatform();
  readonly library = readLibrary();
  readonly ecosystems = ecosystems;
  readonly listing = listingOf;
  readonly text = textOf;
  readonly content = contentOf;
  readonly status = statusOf;
  readonly tool = installedTool;
  readonly download = downloadOf;
  readonly fetch = responseOf;
  readonly hub = hubContents;
  readonly hubMembers = hubMembers;
  readonly externalPackage = installedPackage;
  readonly query = matchesOf;
  readonly mergeTrees = mergeTrees;
  readonly extract = extractTree;
  readonly buildTree = buildTree;
  readonly graph: LiveGraph;
  readonly command: Command;

  constructor(graph: LiveGraph, command: Command) {
    this.graph = graph;
    this.command = command;
  }

  realPath(path: string): string {
    return realPath(resolve(this.graph.root, path));
  }

  put(bytes: string | Uint8Array, executable: boolean): FileContent {
    return this.graph.store.blobs.put(bytes, executable);
  }

  read(content: FileContent): Uint8Array {
    return this.graph.store.blobs.read(content);
  }

  arrival(content: FileContent): GraphKey<unknown> | undefined {
    return this.command.remote && this.graph.store.blobs.lacks(content) ? arrivalOf(content) : undefined;
  }

  listTree(content: TreeContent, names?: readonly string[]): readonly Entry[] {
    return this.graph.store.trees.list(content, names);
  }

  namesInTree(content: TreeContent): readonly string[] {
    return this.graph.store.trees.names(content);
  }

  execute(scope: GraphScope, action: Action, origin: ActionOrigin): Promise<readonly Entry[]> {
    return buildAction(scope, action, origin);
  }

  install(step: StepKey, entries: readonly Entry[], { isAction, installed, made }: StepFacts): Promise<void> {
    const { makers } = this.graph;
    for (const { content } of made) {
      const isGenerated = content.kind === "file" ? content.origin === undefined : content.kind === "tree";
      if (isGenerated && !makers.has(content)) makers.set(content, step);
    }
    this.graph.tally.note(step, isAction);
    return this.graph.outputs.installStep(step, entries, installed, this.command.remote !== undefined);
  }

  link(maker: GraphKey<unknown>, path: string, content: Content): Promise<void> {
    return this.graph.outputs.link(maker, path, content);
  }

  print(message: string, location: Location): void {
    this.command.emit({ type: "print", location: formatLocation(location), message });
  }

  warn(message: string): void {
    this.command.notify("warning", message);
  }

  packageLoaded(): void {
    this.command.counts.packages++;
  }
}
