import { posix } from "node:path";
import { type Action, type Content, type Digest, type Environment, RbsError, sha256 } from "@rbs/base";
import type { Blobs } from "@rbs/store";
import { actionKey } from "../action-key.js";
import type { WorkRequest } from "./worker-process.js";

/** An action, split into what starts a worker and what is asked of it. */
export interface Work {
  /** The command that starts the worker, with the inputs that are its program. */
  readonly start: Action;
  /** Equal for actions that one worker can serve. */
  readonly kind: Digest;
  readonly request: WorkRequest;
}

/** Nothing unless the action's last argument names a file of further ones. */
export function workOf(action: Action, sandboxed: boolean, blobs: Blobs): Work | undefined {
  const named = /^(?:@|--?flagfile=)(.+)/.exec(action.argv.at(-1) ?? "")?.[1];
  const path = named && posix.join(action.cwd, named);
  const file = action.inputs.find((input) => input.path === path);
  if (file?.content.kind !== "file") return undefined;
  const tops = action.worker?.program ?? [];
  const isProgram = (input: string): boolean =>
    input !== path && tops.some((top) => input.startsWith(top) && (input[top.length] ?? "/") === "/");
  const start: Action = {
    ...action,
    argv: [...action.argv.slice(0, -1), "--persistent_worker"],
    inputs: action.inputs.filter((input) => isProgram(input.path)),
    outputs: [],
    policy: { ...action.policy, timeoutSeconds: undefined },
  };
  const text = blobs.read(file.content).toString();
  const request = {
    arguments: text === "" ? [] : text.replace(/\n$/, "").split("\n"),
    inputs: action.inputs.flatMap((input) =>
      input.content.kind === "directory" ? [] : { path: input.path, digest: digestOf(input.content) },
    ),
  };
  return { start, kind: actionKey(start, sandboxed), request };
}

function digestOf(content: Content): Digest {
  return content.kind === "file" ? content.digest : sha256(JSON.stringify(content));
}

/** A number that the user may set in a variable. */
export function settingOf(env: Environment, name: string, usual: number): number {
  const text = env[name]?.trim();
  if (!text) return usual;
  if (/^\d+(?:\.\d+)?$/.test(text)) return Number(text);
  throw new RbsError("BAD_SETTING", `${name} is \`${text}\`, which is not a number`, { hint: "mend it, or unset it" });
}
