import { posix } from "node:path";
import type { Action, DeclaredOutput } from "@rbs/base";
import { shellQuote } from "@rbs/base/internal";
import { argumentsOf, environmentOf, fitsInWord, isWithin, throughEnv } from "@rbs/exec/internal";

/** A declared output that is a link comes back as a folder with only this in it, since not every worker returns one. */
export const WRAPPED_LINK = ".rbs-link";
const SPILL_FOLDER = ".rbs/spill";
/** Stand for the folders that only the worker knows. No variable can hold a NUL. */
const [ROOT, SCRATCH] = ["/\0r", "/\0s"];

/** Replaces the links that would not survive the action, as `@rbs/exec` does when it collects outputs. */
const LINK_RULES = `FUNCNEST=40
inside() { local IFS=/ d=\${1//[!\\/]} p; d=\${#d}; [[ $2 != /* ]] || return
for p in $2; do case $p in ..) ((d--)) || return;; ''|.) ;; *) ((++d));; esac; done; return 0; }
copy() { local t=$(realpath -qe -- "$1") l=$(readlink -- "$1"); rm -f -- "$2"
[[ -f $t || -d $t && $t/ = "$r"/* && $2/ != "$t"/* ]] ||
{ echo "\\\`\${2#"$r"/}\\\` is a link to \\\`$l\\\`, which cannot be kept once the action has ended"; return 1; }
cp -RP -- "$t" "$2" && chmod -R u+w -- "$2" && { [[ -f $t ]] || settle "$t" "$2"; }; }
settle() { find "$1" "\${skip[@]}" -type l -printf '%P\\0%l\\0' | { e=0; while IFS= read -rd '' p && IFS= read -rd '' l
do inside "$p" "$l" && [[ $l != *[!./]*/..* || $(realpath -m -- "$1/$p")/ = "$1"/* ]] ||
[[ \${kept[$1/$p]} = "$l" ]] || copy "$1/$p" "$2/$p" || e=1; done; exit $e; }; }
output() { local p=$r/$1; if [[ ! -L $p ]]; then [[ ! -d $p ]] || settle "$p" "$p"
elif [[ ! -e $p && $2 = any ]] && l=$(readlink -- "$p") && inside "$1" "$l"
then rm -- "$p" && mkdir -- "$p" && ln -s -- "$l" "$p/${WRAPPED_LINK}"; else copy "$p" "$p"; fi || ((x)) || x=1; }`;

export interface WorkerCommand {
  readonly argv: readonly string[];
  /** Further inputs, by path: the parts of the command that are too long for arguments. */
  readonly spill: ReadonlyMap<string, string>;
}

/** The outputs that lie in no other. */
export function outermostOutputs({ outputs }: Action): readonly DeclaredOutput[] {
  const paths = new Set(outputs.map(({ path }) => path));
  const isInner = (path: string): boolean =>
    path.includes("/") && (paths.has(posix.dirname(path)) || isInner(posix.dirname(path)));
  return [...new Map(outputs.filter(({ path }) => !isInner(path)).map((output) => [output.path, output])).values()];
}

/**
 * The command that a worker runs from the input root. It gives the action the variables, the one log and the treatment
 * of links that it has here, with nothing but the minimal system and wherever the worker has put that root.
 */
export function workerCommand(action: Action): WorkerCommand {
  const spill = new Map<string, string>();
  const spillFile = (name: string, text: string): string => {
    spill.set(`${SPILL_FOLDER}/${name}`, text);
    return `${SPILL_FOLDER}/${name}`;
  };
  const argv = argumentsOf(
    action,
    (name, text) => `./${posix.relative(`/${action.cwd}`, `/${spillFile(name, text)}`)}`,
  );
  const variables = environmentOf(action, { root: ROOT, home: `${SCRATCH}/home`, temporary: `${SCRATCH}/tmp` });
  const assignments = [...variables].map(([name, value]) => `${name}=${value}`).sort();
  const start = throughEnv(assignments, argv).slice(0, -argv.length).map(quote).join(" ");

  const outputs = outermostOutputs(action).toSorted((a, b) => (a.path < b.path ? -1 : 1));
  const folders = outputs.filter(({ kind }) => kind !== "file");
  const enclosed = action.inputs.filter(
    ({ path, content }) => content.kind !== "file" && folders.some((output) => isWithin(path, output.path)),
  );
  const trees = enclosed.filter(({ content }) => content.kind === "tree").map(({ path }) => path);
  const links = enclosed.flatMap(({ path, content }) =>
    content.kind === "symlink" ? [`["$r"/${shellQuote(path)}]=${shellQuote(content.target)}`] : [],
  );
  const script = [
    `# rbs, for ${action.platform}`,
    "exec 2>&1 </dev/null; umask 022; set -f; cd -P . && r=$PWD || exit",
    's=${TMPDIR:-/tmp}/rbs.$$.$RANDOM$RANDOM; mkdir -m 700 "$s" "$s/home" "$s/tmp" || exit',
    `(cd ${shellQuote(`./${action.cwd}`)} && exec ${start} "$@"); x=$?`,
    'rm -rf "$s" 2>/dev/null || { chmod -R u+rwx "$s"; rm -rf "$s"; } 2>/dev/null',
    `declare -A kept=(${links.join(" ")})`,
    `skip=(${trees.map((path) => `-path "$r"/${shellQuote(path.replace(/[*?[\\]/g, "\\$&"))} -prune -o`).join(" ")})`,
    LINK_RULES,
    ...outputs.map(({ path, kind }) => `output ${shellQuote(path)} ${kind}`),
    // Otherwise the result would list every file of a toolchain.
    ...trees.map((path, index) => `mv -- ${shellQuote(path)} .rbs-tree-${index} 2>/dev/null`),
    "exit $x",
  ].join("\n");
  const shell = fitsInWord(script) ? ["-c", script, "rbs"] : [spillFile("command", script)];
  return { argv: ["/bin/bash", ...shell, ...argv], spill };
}

function quote(word: string): string {
  return shellQuote(word).replaceAll(ROOT, `'"$r"'`).replaceAll(SCRATCH, `'"$s"'`);
}
