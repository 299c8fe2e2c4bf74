/** Completes a label one step at a time: folders come from the disk, and only the package that is named is loaded. */
import { join, relative } from "node:path";
import type { QueriedTarget } from "@rbs/workspace";
import type { Session } from "../session.js";
import { findWorkspaceRoot } from "../workspace-root.js";
import { PackageFolders } from "./package-folders.js";
import type { Candidate } from "./types.js";

export type Wanted = "all" | "tests" | "programs";

export interface Place {
  readonly directory: string;
  ask<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
}

interface Kinds {
  readonly wanted: Wanted;
  readonly wildcards: boolean;
}

/** Queries that narrow `$x`. */
const NARROWED: Readonly<Record<Wanted, (x: string) => string>> = {
  all: (x) => x,
  tests: (x) => `(tests(${x}) + kind("^test_suite rule", ${x}))`,
  programs: (x) => `(executables(${x}) + tests(${x}) + attr(executable, 1, ${x}) + attr(is_executable, 1, ${x}))`,
};

export async function labelsOf(typed: string, kinds: Kinds, place: Place): Promise<Candidate[]> {
  const root = findWorkspaceRoot(place.directory);
  if (typed.startsWith("@")) return externalLabels(typed, kinds, place);
  if (typed === "/") return [{ text: "//", partial: true }];
  const colon = typed.indexOf(":");
  if (colon !== -1) return targetsIn(typed.slice(0, colon), kinds, place);

  const head = typed.slice(0, typed.lastIndexOf("/") + 1);
  const isAbsolute = head.startsWith("//");
  if ((head.startsWith("/") && !isAbsolute) || head.split("/").includes("..")) return [];
  const folders = new PackageFolders(root);
  const folder = relative(root, join(isAbsolute ? root : place.directory, head));
  const steps = folders
    .below(folder, typed.slice(head.length))
    .flatMap(({ name, isPackage, hasMore }) => [
      ...(isPackage ? [`${head}${name}:`] : []),
      ...(hasMore ? [`${head}${name}/`] : []),
    ]);
  if (typed === head && folders.isPackage(folder) && (head === "" || head === "//")) steps.push(`${head}:`);
  if (typed === "") steps.push("//");
  const candidates: Candidate[] = steps.map((text) => ({ text, partial: true }));
  if (kinds.wildcards && `${head}...`.startsWith(typed) && folders.exists(folder))
    candidates.push({ text: `${head}...`, description: "all below" });

  const [only, other] = candidates;
  if (!only?.text.endsWith(":") || other) return candidates;
  const targets = await targetsIn(only.text.slice(0, -1), kinds, place);
  return targets.length > 0 ? targets : candidates;
}

/** `folder` is spelt as the user typed it. */
async function targetsIn(folder: string, { wanted, wildcards }: Kinds, place: Place): Promise<Candidate[]> {
  const targets = await select(`${folder}:*`, wanted, place);
  const names = new Map(targets.map(({ label, kind }) => [label.slice(label.indexOf(":") + 1), kind]));
  if (wildcards && names.size > 1 && !names.has("all")) names.set("all", "all in the package");
  return [...names].map(([name, description]) => ({ text: `${folder}:${name}`, description }));
}

async function externalLabels(typed: string, kinds: Kinds, place: Place): Promise<Candidate[]> {
  const [, repository, folder] = /^(@[^/]*)\/\/(?:([^:]*):)?/.exec(typed) ?? [];
  if (repository === undefined) {
    const { repositories } = await place.ask(({ workspace, request }) => workspace.describe(request));
    // `@maven.junit` is a part of `@maven`, which users do not name.
    const isPart = (name: string): boolean => repositories.some((other) => name.startsWith(`${other.name}.`));
    return repositories
      .filter(({ name }) => !isPart(name))
      .map(({ name, kind }) => ({ text: `@${name}//`, description: kind, partial: true }));
  }
  if (folder !== undefined) return targetsIn(`${repository}//${folder}`, kinds, place);
  const targets = await select(`${repository}//...`, kinds.wanted, place);
  return targets.map(({ label, kind }) => ({ text: label.replace(/\/([^/:]+):\1$/, "/$1"), description: kind }));
}

/** The rules of a pattern that are wanted, and the aliases of such. */
async function select(pattern: string, wanted: Wanted, place: Place): Promise<QueriedTarget[]> {
  const quote = ['"', "'"].find((mark) => !pattern.includes(mark));
  if (!quote) return [];
  const narrowed = NARROWED[wanted];
  const aliases = `rdeps($aliases, ${narrowed("labels(actual, $aliases)")}, 1)`;
  const expression =
    `let rules = kind(" rule$", ${quote}${pattern}${quote}) in ` +
    (wanted === "all"
      ? "$rules"
      : `let aliases = kind("^alias rule", $rules) in (${narrowed("$rules")} + ${aliases}) ^ $rules`);
  const { targets } = await place.ask(({ workspace, request, listener }) =>
    workspace.query({ ...request, expression }, listener),
  );
  return [...targets];
}
