import { hostname } from "node:os";
import { type Environment, type FileContent, RbsError } from "@rbs/base";
import { compareText } from "@rbs/base/internal";
import { defineKey } from "@rbs/engine";
import { type GraphScope, same, type StatusPart } from "@rbs/graph/internal";
import { EffectWithheld } from "../actions.js";
import { contextOf } from "../context.js";
import { runStatusCommand } from "../status-command.js";

type Keys = Map<string, string>;

const LAST_SECOND = 253_402_300_799;

/** It lasts for one command, so no restart record answers for a goal that depends on it. */
const workspaceStatus = defineKey({
  name: "workspace status",
  async compute(scope: GraphScope, _: undefined): Promise<Record<StatusPart, FileContent>> {
    const { graph, command } = contextOf(scope);
    if (!command.hasEffects) throw new EffectWithheld();
    scope.volatile();
    const { env, signal, configuration } = command;
    const epoch = sourceDateEpoch(env);
    const stable: Keys = new Map([
      ["BUILD_EMBED_LABEL", configuration.embedLabel ?? ""],
      ["BUILD_HOST", hostname()],
      ["BUILD_USER", env.USER ?? env.LOGNAME ?? env.USERNAME ?? ""],
    ]);
    const volatile = timeKeys(epoch ?? Math.floor(Date.now() / 1000));
    const { statusCommand } = configuration;
    const printed = statusCommand ? await runStatusCommand(statusCommand, { cwd: graph.root, env, signal }) : "";
    for (const line of printed.split(/\r\n?|\n/)) {
      const [, key, value = ""] = /^\s*(\S+)\s*(.*?)\s*$/s.exec(line) ?? [];
      if (key !== undefined) (key.startsWith("STABLE_") || stable.has(key) ? stable : volatile).set(key, value);
    }
    return {
      stable: scope.context.put(textOf(stable), false),
      // A time that the caller fixes is meant to decide the outputs.
      volatile: { ...scope.context.put(textOf(volatile), false), keyedAs: `volatile status ${epoch ?? ""}` },
    };
  },
});

export const statusOf = defineKey({
  name: "status file",
  equals: same,
  compute: (scope: GraphScope, part: StatusPart): FileContent => scope.need(workspaceStatus(undefined))[part],
});

function sourceDateEpoch({ SOURCE_DATE_EPOCH: text }: Environment): number | undefined {
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) <= LAST_SECOND) return Number(text);
  throw new RbsError("INVALID_VARIABLE", `\`SOURCE_DATE_EPOCH\` cannot be \`${text}\``, {
    hint: "give whole seconds since 1970, as `git log -1 --format=%ct` prints them",
  });
}

function timeKeys(seconds: number): Keys {
  const [weekday = "", day, month, year, time = ""] = new Date(seconds * 1000).toUTCString().split(/,? /);
  return new Map([
    ["BUILD_TIMESTAMP", String(seconds)],
    ["FORMATTED_DATE", [year, month, day, ...time.split(":"), weekday].join(" ")],
  ]);
}

function textOf(keys: Keys): string {
  return [...keys]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, value]) => `${key} ${value}\n`)
    .join("");
}
