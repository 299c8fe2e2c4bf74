import { readFileSync } from "node:fs";
import { type Digest, sha256 } from "@rbs/base";
import { removeTree, writeFileAtomic } from "@rbs/store/internal";
import { snapshotHolds } from "@rbs/watch";
import type { Downloads } from "./api.js";
import type { Command } from "./command.js";
import { type Achievement, achievementOf, type Goal } from "./keys/goals.js";
import { treeCheck } from "./keys/trees.js";
import { sandboxFlag, variableOf } from "./keys/variables.js";
import type { LiveGraph } from "./live-graph.js";

const MOST_GOALS = 8;

export interface Recorded {
  readonly achievement: Achievement;
  readonly actions: number;
  /** Present if outputs were left on a server, which a command that wants others has to fetch. */
  readonly downloads?: Downloads | undefined;
}

interface Header {
  /** The build of RBS and the cache folder. */
  readonly maker: string;
  readonly trees: readonly Digest[];
  /** Digests, since a value may be a secret. */
  readonly variables: Readonly<Record<string, string>>;
  readonly sandbox: boolean | undefined;
  readonly goals: Readonly<Record<string, Recorded>>;
}

const fingerprint = (value: string | undefined): string => (value === undefined ? "" : sha256(value));

/**
 * Lets a new process answer a command that has nothing to do, without loading the graph. The file is a line of JSON
 * with the results of the latest goals, then a snapshot of every path that the graph had looked at.
 */
export class RestartRecord {
  private readonly graph: LiveGraph;
  private readonly path: string;
  private readonly maker: string;
  /** The goals that this process has reached through the graph, latest last, with what each downloaded. */
  private readonly goals = new Map<string, Downloads>();
  private readonly asked = new Set<string>();
  private saved = "";

  constructor(graph: LiveGraph, buildId: string) {
    this.graph = graph;
    this.path = `${graph.root}/.rbs/restart.bin`;
    this.maker = `${buildId} ${graph.store.directory}`;
  }

  /** Only a process's first request for a goal is answered. A second one loads the graph, which makes the rest quicker. */
  recall(goal: Goal, { env, sandbox, downloads }: Command): Recorded | undefined {
    if (this.graph.store.trees.isRehearsing || this.asked.size === this.asked.add(goal.id).size) return undefined;
    const { header, snapshot } = this.read() ?? {};
    const recorded = header?.maker === this.maker ? header.goals[goal.id] : undefined;
    if (!header || !snapshot || !recorded || (header.sandbox ?? sandbox) !== sandbox) return undefined;
    const holds =
      (recorded.downloads ?? downloads) === downloads &&
      Object.entries(header.variables).every(([name, value]) => fingerprint(env[name]) === value) &&
      snapshotHolds(this.graph.root, snapshot) &&
      header.trees.every((tree) => this.graph.store.trees.intact(tree));
    return holds ? recorded : undefined;
  }

  note(goal: Goal, downloads: Downloads): void {
    this.goals.delete(goal.id);
    this.goals.set(goal.id, downloads);
    if (this.goals.size > MOST_GOALS) this.goals.delete(this.goals.keys().next().value!);
  }

  /** Call it while no command runs. */
  async save(): Promise<void> {
    const { graph } = this;
    const { engine } = graph;
    if (this.goals.size === 0 || !graph.hasStateFolder) return;
    await graph.catchUp();
    const version = `${engine.revision} ${engine.shape} ${[...this.goals].map(String).sort().join()}`;
    if (version === this.saved) return;
    const goals: Record<string, Recorded> = {};
    for (const [goal, achievement] of engine.entries(achievementOf)) {
      if (!this.goals.has(goal.id) || !engine.isFresh(achievementOf(goal))) continue;
      const { actions, isVolatile } = graph.tally.of(goal.id, achievementOf(goal));
      const downloads = graph.outputs.hasWithheld ? this.goals.get(goal.id) : undefined;
      if (!isVolatile) goals[goal.id] = { achievement, actions, downloads };
    }
    const snapshot = Object.keys(goals).length > 0 ? graph.disk.snapshot() : undefined;
    if (!snapshot?.length) return;
    const header: Header = {
      maker: this.maker,
      trees: [...engine.entries(treeCheck)].map(([tree]) => tree).filter((tree) => engine.isFresh(treeCheck(tree))),
      variables: Object.fromEntries([...engine.entries(variableOf)].map(([name, value]) => [name, fingerprint(value)])),
      sandbox: [...engine.entries(sandboxFlag)][0]?.[1],
      goals,
    };
    const text = JSON.stringify(header);
    writeFileAtomic(this.path, Buffer.concat([Buffer.from(`${sha256(text)}${text}\n`), snapshot]));
    this.saved = version;
  }

  remove(): void {
    removeTree(this.path);
    this.saved = "";
  }

  private read(): { header: Header; snapshot: Uint8Array } | undefined {
    let bytes: Buffer;
    try {
      bytes = readFileSync(this.path);
    } catch {
      return undefined;
    }
    const end = bytes.indexOf("\n");
    const text = bytes.toString("utf8", 64, Math.max(0, end));
    return sha256(text) === bytes.toString("latin1", 0, 64)
      ? { header: JSON.parse(text) as Header, snapshot: bytes.subarray(end + 1) }
      : undefined;
  }
}
