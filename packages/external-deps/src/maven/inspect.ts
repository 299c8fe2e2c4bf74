import { setMaxListeners } from "node:events";
import type { Json } from "@rbs/store";
import type { EcosystemContext } from "../ecosystem.js";
import { newestVersion, remotesOf, runGoal } from "./goal.js";
import { type ProjectQuestion, readProject } from "./project.js";

/** What `@rbs/infer` asks of Maven. */
type Question =
  | ({ readonly kind: "project" } & ProjectQuestion)
  | ({ readonly repositories: Readonly<Record<string, string>> } & (
      | { readonly kind: "newest"; readonly artifact: string }
      | { readonly kind: "goal"; readonly folder: string; readonly words: readonly string[] }
    ));

export async function inspect(asked: Json, given: EcosystemContext): Promise<Json> {
  // Each of the many downloads listens to it.
  const signal = AbortSignal.any(given.signal ? [given.signal] : []);
  setMaxListeners(0, signal);
  const context = { ...given, signal };
  const question = asked as unknown as Question;
  if (question.kind === "project") return readProject(question, context);
  const repositories = Object.entries(question.repositories).map(([id, url]) => ({ id, url }));
  const remotes = await remotesOf(repositories, context);
  if (question.kind === "goal") return runGoal(question, remotes, context);
  return (await newestVersion(question.artifact, remotes, context)) ?? null;
}
