import { isAbsolute, relative, resolve, sep } from "node:path";
import { RbsError } from "@rbs/base";
import { compareLabels, type Label, parseLabel, parsePattern, ROOT_PACKAGE } from "@rbs/graph";
import { declarationOf, type GraphScope, type Survey } from "@rbs/graph/internal";
import type { QueryGraph } from "@rbs/query";
import { contextOf } from "../context.js";
import { absoluteUrl, knownDigest } from "../keys/downloads.js";

/** The workspace as the query language sees it from the folder `directory`. */
export function queryGraphOf(scope: GraphScope, survey: Survey, directory: string): QueryGraph<Label> {
  const { command } = contextOf(scope);
  return {
    match: (patterns) => survey.match(patterns.map((text) => parsePattern(text, directory))),
    dependencies(labels) {
      command.throwIfInterrupted();
      return survey.dependencies(labels);
    },
    label: ({ text }) => text,
    kind(label) {
      const kind = survey.kindOf(label);
      return kind.includes(" ") ? kind : `${kind} rule`;
    },
    attribute: (labels, name) => survey.attribute(labels, name),
    named: (labels, attribute) => survey.named(labels, attribute),
    packages: (labels) => survey.packages(labels),
    tests: (labels) => survey.tests(labels),
    executables: (labels) => survey.executables(labels),
    owners: (paths) => survey.owners(paths.map((path) => workspacePath(scope, directory, path))),
    visible: (users, labels) => survey.visible(users, labels),
    compare: compareLabels,
  };
}

function workspacePath(scope: GraphScope, directory: string, typed: string): string {
  if (typed.startsWith("//")) {
    const { package: id, name } = parseLabel(typed, ROOT_PACKAGE);
    return typed.includes(":") ? id.file(name) : id.path;
  }
  const { root } = contextOf(scope).graph;
  const absolute = resolve(root, directory, typed);
  // The second serves a path that reaches the workspace through a link.
  const path = [absolute, scope.context.realPath(absolute)]
    .map((candidate) => relative(root, candidate).replaceAll(sep, "/"))
    .find((candidate) => !/^(\.\.(\/|$)|$)/.test(candidate) && !isAbsolute(candidate));
  if (path !== undefined) return path;
  throw new RbsError("INVALID_QUERY", `\`${typed}\` is not the path of a file in the workspace`, {
    hint: "the paths of owner() start from the current folder",
  });
}

/** Whether a repository can be read without the network. It warns of one that cannot. */
export async function isAtHand(scope: GraphScope, repository: string): Promise<boolean> {
  const [found] = await scope.allSettled([declarationOf(repository)]);
  const declaration = found!.ok ? found!.value : undefined;
  if (declaration?.kind !== "http_file" && declaration?.kind !== "http_archive") return true;
  const { graph, command } = contextOf(scope);
  const digest = await scope.retrying(() => knownDigest(scope, declaration));
  try {
    if (digest) {
      const urls = declaration.urls.map((url) => absoluteUrl(url, graph.root));
      const request = { urls, sha256: [digest], description: repository };
      await graph.store.downloads.file(request, { ...command.fetchContext, offline: true, onProgress: () => {} });
      return true;
    }
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
  }
  command.notify(
    "warning",
    `\`@${repository}\` is not on this machine, so the query stops at its targets; \`rbs sync\` fetches it`,
  );
  return false;
}
