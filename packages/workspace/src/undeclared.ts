import type { Label } from "@rbs/graph";
import { type GraphScope, librariesBySource } from "@rbs/graph/internal";
import { packagesHolding } from "./keys/hubs.js";

/** `rbs-undeclared: ECOSYSTEM NAME ENDING...`, by which a failed action asks which target has what it could not import. */
const QUESTION = /^rbs-undeclared: (\S+) (\S+) (.+)\n?/gm;
const MOST_QUESTIONS = 20;
const MOST_LABELS = 3;

/** A failed action's output, with its questions answered. Only the graph knows the targets that an action cannot see. */
export async function explainUndeclared(scope: GraphScope, user: Label, output: string): Promise<string> {
  const questions = [...output.matchAll(QUESTION)].slice(0, MOST_QUESTIONS);
  const finders = new Map<string, (ending: string) => Label[]>();
  const hints = new Map<string, string>();
  for (const [, ecosystem = "", name = "", endings = ""] of questions) {
    const libraries = finders.get(ecosystem) ?? (await librariesBySource(scope, ecosystem));
    finders.set(ecosystem, libraries);
    let labels: string[] = [];
    for (const ending of endings.split(" ")) {
      labels = libraries(ending).flatMap((label) => (label === user ? [] : label.text));
      if (labels.length === 0) labels = await packagesHolding(scope, ecosystem, ending);
      if (labels.length > 0) break;
    }
    const choice = labels
      .slice(0, MOST_LABELS)
      .map((label) => `"${label}"`)
      .join(" or ");
    const hint = choice
      ? `for \`${name}\`, add ${choice} to the \`deps\` of ${user.text}`
      : `no library or package of the workspace has \`${name}\`; check the name, or declare its package in WORKSPACE.rbs`;
    if (!hints.has(choice || name)) hints.set(choice || name, `hint: ${hint}\n`);
  }
  return questions.length === 0 ? output : output.replace(QUESTION, "") + [...hints.values()].join("");
}
