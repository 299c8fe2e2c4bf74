/**
 * Each shell's script, and the reply that it reads. A script knows no command: it calls `rbs completion SHELL -- LINE`.
 * The reply's first line is `files`, `folders`, `words` or, for bash, `partial`, and each further line is a candidate.
 */
import { oneLine } from "../terminal/wording.js";
import type { Candidate, Completions } from "./types.js";
import { escapeForBash, splitWords } from "./words.js";

export const SHELLS = ["bash", "zsh", "fish"] as const;
type Shell = (typeof SHELLS)[number];

export const SCRIPTS: Readonly<Record<Shell, string>> = {
  bash: `_rbs() {
  local kind= line
  COMPREPLY=()
  while IFS= read -r line; do
    if [[ $kind ]]; then COMPREPLY+=("$line"); else kind=$line; fi
  done < <(rbs completion bash -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null </dev/null)
  case $kind in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
    partial) compopt -o nospace ;;
  esac 2>/dev/null
}
complete -F _rbs rbs
`,
  zsh: `#compdef rbs
_rbs() {
  local -a lines whole partial
  lines=("\${(@f)$(rbs completion zsh -- "\${(j: :)words[1,CURRENT]}" 2>/dev/null </dev/null)}")
  case $lines[1] in
    files) compset -P 1 '--*='; _files ;;
    folders) compset -P 1 '--*='; _files -/ ;;
    words)
      whole=("\${(@)\${(@M)lines:#w *}#w }")
      partial=("\${(@)\${(@M)lines:#p *}#p }")
      _describe rbs whole -- partial -S '' ;;
    *) return 1 ;;
  esac
}
if [[ $funcstack[1] == _rbs ]]; then
  _rbs "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
  compdef _rbs rbs
fi
`,
  fish: `function __rbs_complete
    set -l line (commandline --current-process --cut-at-cursor | string collect)
    set -l lines (rbs completion fish -- "$line" 2>/dev/null </dev/null)
    set -l token (commandline --current-token --cut-at-cursor)
    # For a command that it does not know, fish offers paths.
    switch "$lines[1]"
        case files
            complete --do-complete "__rbs_path $token"
        case folders
            complete --do-complete "__rbs_path $token" | string match --regex --entire '/$'
        case words
            string join -- \\n $lines[2..]
    end
end
complete --command rbs --erase
complete --command rbs --no-files --arguments '(__rbs_complete)'
`,
};

interface Asker {
  readonly shell: Shell;
  readonly line: string;
  /** The end of the line that bash will replace. It cuts words at `:` and `=`. */
  readonly replaced: string | undefined;
}

export function formatReply(found: Completions, asker: Asker): string {
  if (typeof found === "string") return `${found}\n`;
  const candidates = found.filter(({ text }) => !/\p{Cc}/u.test(text));
  const lines = asker.shell === "bash" ? bashLines(candidates, asker) : ["words", ...candidates.map(LINE[asker.shell])];
  return lines.map((line) => `${line}\n`).join("");
}

const LINE = {
  zsh({ text, description, partial }: Candidate): string {
    const escaped = (part: string): string => oneLine(part).replace(/[\\:]/g, "\\$&");
    return `${partial ? "p" : "w"} ${escaped(text)}${description ? `:${escaped(description)}` : ""}`;
  },
  fish: ({ text, description }: Candidate): string => (description ? `${text}\t${oneLine(description)}` : text),
};

function bashLines(candidates: readonly Candidate[], { line, replaced }: Asker): string[] {
  const isCut = replaced !== undefined && line.endsWith(replaced);
  const kept = isCut ? splitWords(line.slice(0, line.length - replaced.length), "bash") : undefined;
  const texts = candidates.map(({ text }) => escapeForBash(text.slice(kept?.current.length), kept?.quote ?? ""));
  // What several have in common is inserted, and must not end in half an escape.
  const splitsEscape = texts.length > 1 && /(?<!\\)(?:\\\\)*\\$/.test(commonStart(texts));
  const shown = splitsEscape ? [...texts, commonStart(texts).slice(0, -1)] : texts;
  return [candidates.some(({ partial }) => partial) ? "partial" : "words", ...shown];
}

function commonStart([first = "", ...others]: readonly string[]): string {
  let length = 0;
  while (length < first.length && others.every((text) => text[length] === first[length])) length++;
  return first.slice(0, length);
}
