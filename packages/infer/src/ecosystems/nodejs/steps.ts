/** Follows a script through the scripts and wrappers that it calls, down to the programs that do the work. */
import { checkLimit, fieldsOf } from "@rbs/base/internal";
import { expansionLimit } from "../../gen/expansion.js";
import { nameOf } from "../../gen/paths.js";
import { npmMatcher } from "../wildcards.js";
import { stringsIn } from "./json.js";
import type { Project } from "./projects.js";
import { commandsOf, type Word, word } from "./shell.js";

export interface Step {
  /** `delegates` runs the scripts of other projects. `opaque` is shell that was not understood, as one word. */
  readonly kind: "program" | "delegates" | "opaque";
  /** The assignments that apply to it, outermost first. */
  readonly env: readonly Word[];
  /** What must still start it, such as `dotenv --`. */
  readonly wrapper: readonly Word[];
  readonly words: readonly Word[];
  /** Its program's name, without a folder or an ending. */
  readonly program: string;
  readonly pipe?: string | undefined;
  /** The scripts that lead to it, outermost first. */
  readonly via: readonly string[];
}

type Context = Pick<Step, "env" | "wrapper" | "via">;

const MANAGER = /^(?:npm|pnpm|yarn|bun|\$\{?npm_execpath\}?)$/;
const ELSEWHERE =
  /^(?:-r|--recursive|-F|--filter|-ws|-w|--workspaces?|--prefix|--cwd|--dir|-C|workspaces?|recursive)(?:=|$)/;
const ORCHESTRATOR = /^(?:turbo|lerna|nx|wsrun|rush|moon|lage|ultra|cd)$/;
const SEQUENCER = /^(?:run-s|run-p|npm-run-all2?|concurrently|conc)$/;
const MEASURER = /^(?:c8|nyc|istanbul|babel-istanbul)$/;
const LOADER = /^(?:dotenv|dotenvx|env-cmd)$/;
/** What ends the options of a wrapper, whose own grammar is not known. */
const WRAPPED =
  /^(?:npm|pnpm|yarn|npx|node|tsx|ts-node|cross-env|run-s|vitest|jest|_?mocha|ts-mocha|ava|tape?|uvu|jasmine|qunit|borp|react-scripts)$/;
const ASSIGNMENT = /^[A-Za-z_]\w*=/;

export const programOf = (one: Word | undefined): string => nameOf(one?.text ?? "").replace(/\.[cm]?js$/, "");

/** `keepsMeasurer` is for a project whose nyc also loads its compiler. */
export function stepsOf(project: Project, script: string, { keepsMeasurer = false } = {}): Step[] {
  const { scripts } = project;
  const follow = expansionLimit(`the script \`${script}\` of \`${project.path}\``);

  function run(name: string, extra: readonly Word[], context: Context): Step[] {
    if (context.via.includes(name)) return [];
    follow(context.via.length);
    return [`pre${name}`, name, `post${name}`].flatMap((one) => {
      const inner = { ...context, via: [...context.via, name] };
      if (scripts.get(one) !== "wireit") return line(scripts.get(one) ?? "", one === name ? extra : [], inner);
      const { command, dependencies } = fieldsOf(fieldsOf(project.manifest.wireit)[one]);
      const before = stringsIn(dependencies).flatMap((other) => run(other, [], inner));
      return [...before, ...line(typeof command === "string" ? command : "", extra, inner)];
    });
  }

  function line(text: string, extra: readonly Word[], context: Context): Step[] {
    const commands = commandsOf(text);
    if (!commands) return [{ ...context, kind: "opaque", words: [word(text), ...extra], program: "" }];
    const steps: Step[] = [];
    let { env } = context;
    for (const [index, { words, pipe }] of commands.entries()) {
      if (words[0]!.text === "export") env = [...env, ...words.slice(1).filter(({ raw }) => ASSIGNMENT.test(raw))];
      else
        steps.push(...command(index === commands.length - 1 ? [...words, ...extra] : words, { ...context, env }, pipe));
      // All that follows runs in another folder.
      if (words[0]!.text === "cd") break;
    }
    return steps;
  }

  function command(words: readonly Word[], context: Context, pipe: string | undefined): Step[] {
    const [first, ...rest] = words;
    if (!first) return [];
    checkLimit(words.length + context.env.length, {
      of: `a command in \`${project.path}\``,
      most: 1000,
      unit: "words",
    });
    const program = programOf(first);
    const step = (kind: Step["kind"]): Step[] => [{ ...context, kind, words, program, pipe }];
    const afterOptions = (all: readonly Word[]): Word[] =>
      all.slice(
        Math.max(
          0,
          all.findIndex(({ text }) => !text.startsWith("-")),
        ),
      );
    if (ASSIGNMENT.test(first.text)) {
      // cross-env also takes an assignment that is quoted whole.
      const assignment = ASSIGNMENT.test(first.raw)
        ? first
        : { ...first, raw: first.raw.replace(/^(["'])(\w+=)/, "$2$1") };
      return command(rest, { ...context, env: [...context.env, assignment] }, pipe);
    }
    if (/^(?:cross-env|env|npx|pnpx|bunx)$/.test(program)) return command(afterOptions(rest), context, pipe);
    if (program === "cross-env-shell") return line(rest.map(({ text }) => text).join(" "), [], context);
    if (ORCHESTRATOR.test(program)) return step("delegates");
    if (MEASURER.test(program) || LOADER.test(program)) {
      const start = words.findIndex(
        (one, index) =>
          WRAPPED.test(programOf(one)) && !/^(?:-r|-i|--require|--reporter)$/.test(words[index - 1]?.text ?? ""),
      );
      if (start === -1) return step("program");
      const loads =
        LOADER.test(program) ||
        (program === "nyc" &&
          (keepsMeasurer || rest.slice(0, start).some(({ text }) => /^(?:-i|--require)/.test(text))));
      const inner = words.slice(start).filter(({ text }) => text !== "--" || MANAGER.test(words[start]!.text));
      return command(
        inner,
        loads ? { ...context, wrapper: [...context.wrapper, ...words.slice(0, start)] } : context,
        pipe,
      );
    }
    if (SEQUENCER.test(program)) {
      const tasks = rest.filter(
        ({ text }, index) =>
          !text.startsWith("-") &&
          !/^(?:-[nc]|--names|--prefix-colors)$/.test(program.startsWith("conc") ? (rest[index - 1]?.text ?? "") : ""),
      );
      return tasks.flatMap(({ text }) => {
        const task = program.startsWith("conc") ? /^(?:npm|pnpm|yarn|bun):(.*)/.exec(text)?.[1] : text;
        if (task === undefined) return line(text, [], context);
        const [pattern, ...extra] = commandsOf(task)?.[0]?.words ?? [];
        const matches = npmMatcher([(pattern?.text ?? "").replaceAll(":", "/")]);
        const names = [...scripts.keys()].filter((name) => matches(name.replaceAll(":", "/")));
        return names.flatMap((name) =>
          run(
            name,
            extra.filter((one) => one.text !== "--"),
            context,
          ),
        );
      });
    }
    if (program === "node" && rest[0]?.text === "--run")
      return command([word("npm"), word("run"), ...rest.slice(1)], context, pipe);
    if (!MANAGER.test(first.text)) return step("program");

    const dashes = rest.findIndex(({ text }) => text === "--");
    const [own, passed] = dashes === -1 ? [rest, []] : [rest.slice(0, dashes), rest.slice(dashes + 1)];
    const [verb, ...afterVerb] = afterOptions(own);
    const [name, ...extra] = /^(?:run|run-script|exec)$/.test(verb?.text ?? "")
      ? afterOptions(afterVerb)
      : afterOptions(own);
    const options = program === "npm" ? own : own.slice(0, own.length - extra.length);
    if (options.some(({ text }) => ELSEWHERE.test(text))) return step("delegates");
    const given = [
      ...(program === "npm" && verb?.text !== "exec" ? extra.filter(({ text }) => !text.startsWith("-")) : extra),
      ...passed,
    ];
    if (verb?.text === "exec") return command(name ? [name, ...given] : given, context, pipe);
    if (!name || (program === "bun" && verb === name && /^(?:test|build)$/.test(name.text))) return step("program");
    const isPattern = /^\/.+\/$/.test(name.text) && program === "pnpm";
    const wanted = name.text === "t" ? "test" : name.text;
    const names = [...scripts.keys()].filter((one) =>
      isPattern ? matchesPattern(one, wanted.slice(1, -1)) : one === wanted,
    );
    if (names.length > 0) return names.flatMap((one) => run(one, given, context));
    if (own.some(({ text }) => text === "--if-present")) return [];
    return program === "npm" || /^(?:install|i|dlx|pack|link)$/.test(wanted)
      ? step("program")
      : command([name, ...given], context, pipe);
  }

  return run(script, [], { env: [], wrapper: [], via: [] });
}

export function matchesPattern(text: string, pattern: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return false;
  }
}
