import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import type { Content, Environment } from "@rbs/base";
import { systemErrorCode } from "@rbs/base/internal";
import { Engine } from "@rbs/engine";
import { Executor } from "@rbs/exec";
import type { GraphKey, Host } from "@rbs/graph/internal";
import { LogMap, Store } from "@rbs/store";
import { realPath } from "@rbs/store/internal";
import { fetchBubblewrap } from "@rbs/toolchains";
import { Disk } from "@rbs/watch";
import type { WorkspaceOptions } from "./api.js";
import { bytesOf, contentOf, listingOf, textOf } from "./keys/files.js";
import { treeCheck } from "./keys/trees.js";
import { sandboxFlag, variableOf } from "./keys/variables.js";
import { ActionTally } from "./action-tally.js";
import { GitWatch } from "./changes/git-watch.js";
import { ActionLog } from "./history/action-log.js";
import type { ActionRecord, Maker } from "./history/recorder.js";
import { Outputs } from "./outputs/outputs.js";
import { checkStateFormat } from "./state-format.js";

export function actionLogOf(root: string): ActionLog<ActionRecord> {
  return new ActionLog(`${root}/.rbs/history/actions`);
}

/** The engine, with all that outlives a command. */
export class LiveGraph {
  readonly root: string;
  readonly engine = new Engine<Host>();
  readonly tally = new ActionTally(this.engine);
  readonly git = new GitWatch(this);
  readonly store: Store;
  /** Where the store is, seen from the root. A cache may be kept in the workspace, and holds none of its sources. */
  readonly storePlace: { readonly folder: string; readonly name: string };
  readonly disk: Disk;
  /** Whether it is to serve many commands, so that watches pay off. */
  readonly watches: boolean;
  readonly executor: Executor;
  readonly outputs: Outputs;
  /** Digests of large sources, with what `stat` said when each was hashed. */
  readonly digests: LogMap<readonly [signature: string, digest: string, size: number]>;
  /** Sources that changed between being hashed and being used. They are copied into the store as they are hashed. */
  readonly unsteady = new Set<string>();
  readonly actionLog: ActionLog<ActionRecord>;
  /** Who first made each generated file and tree. Steps that only arrange files pass their contents on as they are. */
  readonly makers = new WeakMap<Content, Maker>();
  /** Said to the next command. */
  readonly notices: string[] = [];
  /** Grows whenever the disk is found changed. */
  changesSeen = 0;

  constructor({ root, cacheDirectory, watch }: WorkspaceOptions, store: Store = new Store(cacheDirectory)) {
    checkStateFormat(root);
    this.root = root;
    this.store = store;
    const folder = relative(root, realPath(dirname(store.directory))).replaceAll(sep, "/");
    this.storePlace = { folder, name: basename(store.directory) };
    this.watches = watch;
    this.disk = new Disk({
      root,
      watch,
      cookieDirectory: `${root}/.rbs/cookies`,
      onNotice: (text) => this.notices.push(text),
    });
    this.executor = new Executor({ store, bubblewrap: (context) => fetchBubblewrap(store, context) });
    this.outputs = new Outputs({ root, store, disk: this.disk, engine: this.engine });
    this.actionLog = actionLogOf(root);
    this.digests = new LogMap(`${root}/.rbs/digests.log`);
  }

  absolute(path: string): string {
    return isAbsolute(path) ? path : `${this.root}/${path}`;
  }

  get hasStateFolder(): boolean {
    return existsSync(`${this.root}/.rbs/.gitignore`);
  }

  /** Makes `.rbs`, but never a workspace that has been deleted. */
  makeStateFolder(): void {
    if (this.hasStateFolder) return;
    try {
      mkdirSync(`${this.root}/.rbs`);
    } catch (error) {
      if (systemErrorCode(error) !== "EEXIST") throw error;
    }
    writeFileSync(`${this.root}/.rbs/.gitignore`, "*\n");
  }

  /** Invalidates all that read something which has changed on disk. */
  async catchUp(): Promise<void> {
    const { paths, listings } = await this.disk.changes();
    this.git.note({ paths, listings });
    this.changesSeen += paths.length + listings.length;
    const keys: GraphKey<unknown>[] = [];
    for (const path of paths) keys.push(textOf(path), bytesOf(path), contentOf(path), ...this.outputs.makersOf(path));
    for (const path of listings) keys.push(listingOf(path), ...this.outputs.makersOf(path));
    for (const [tree] of this.engine.entries(treeCheck))
      if (this.engine.isFresh(treeCheck(tree)) && !this.store.trees.intact(tree)) keys.push(treeCheck(tree));
    this.engine.invalidate(keys);
  }

  /** Invalidates all that depends on a part of the caller's circumstances which differs from last time. */
  adopt(env: Environment, sandbox: boolean): void {
    const keys: GraphKey<unknown>[] = [];
    for (const [name, value] of this.engine.entries(variableOf)) if (env[name] !== value) keys.push(variableOf(name));
    for (const [, value] of this.engine.entries(sandboxFlag)) if (value !== sandbox) keys.push(sandboxFlag(undefined));
    this.engine.invalidate(keys);
  }

  async close(): Promise<void> {
    await this.executor.close();
    this.disk.close();
  }
}
