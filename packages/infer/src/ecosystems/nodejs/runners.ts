/** Tells what a step of a test script is for, and makes a runner's command fit to run unattended. */
import { isExpanded, type Word, word } from "./shell.js";
import { programOf, type Step } from "./steps.js";

export type Runner = "vitest" | "jest" | "mocha" | "node";

export interface Invocation {
  readonly step: Step;
  /** Nothing for one that `npm_test` only starts. */
  readonly runner: Runner | undefined;
  /** As notes call it. */
  readonly title: string;
  /** The command, without the options that `npm_test` gives, and for `node` without its files. */
  readonly words: readonly Word[];
  /** The words that choose files. Nothing if that cannot be told. */
  readonly operands: readonly Word[] | undefined;
}

const CHECKER =
  /^(?:eslint|tslint|xo|standard|semistandard|ts-standard|prettier|biome|oxlint|oxfmt|dprint|jshint|jscs|stylelint|remark|markdownlint(?:-cli2?)?|cspell|knip|publint|attw|tsd|tstyche|dtslint|flow|vue-tsc|svelte-check|size-limit|bundlesize|type-coverage|eclint|editorconfig-checker|lockfile-lint|installed-check|depcheck|codecov|coveralls|safe-publish-latest|evalmd|c8|nyc|istanbul|echo|date|exit|true|clear)$/;
const ELSEWHERE =
  /^(?:playwright|cypress|karma|wdio|testcafe|testem|nightwatch|protractor|web-test-runner|wtr|ng|ember|detox|deno|bun|airtap|zuul|start-server-and-test|docker|docker-compose)$/;
const OTHER_RUNNER = /^(?:ava|tap|tape|tape-es|uvu|jasmine|qunit|lab|borp|poku|brittle|zora|nodeunit|vows)$/;
const AROUND_JEST = /^(?:react-scripts|craco|react-app-rewired|tsdx|dts|kcd-scripts)$/;
const NODE = /^(?:node|tsx)$/;

/** Options that `npm_test` gives, or that are for a person: with a value, and with none unless after `=`. */
const DROPPED: Readonly<Record<Runner, readonly [RegExp, RegExp]>> = {
  vitest: [
    /^--(?:reporter|outputFile[.\w]*|coverage\.(?:reporter|provider|include|exclude|reportsDirectory))$/,
    /^(?:--(?:no-)?coverage[.\w]*|--(?:no-)?watch|-w|--run|--ui|--open|-u|--update)$/i,
  ],
  jest: [
    /^--(?:reporters|coverage-?(?:Threshold|Reporters|Directory))$/i,
    /^(?:--(?:no-)?(?:coverage|collect-?coverage|watchman)|--watch(?:-?All)?|--ci|-o|--onlyChanged|--notify|-u|--updateSnapshot)$/i,
  ],
  mocha: [/^(?:-R|-O|--reporter(?:-options?)?)$/, /^(?:-w|--watch)$/],
  node: [/^--test-(?:reporter(?:-destination)?|coverage-\w+)$/, /^(?:--watch|--experimental-test-coverage)$/],
};

const TAKES_VALUE =
  /^(?:-[crtwCi]|--(?:config|root|dir|project|mode|environment|env|pool|exclude|require|import|loader|experimental-loader|conditions|env-file|tsconfig|maxWorkers|testTimeout|test-timeout|test-concurrency|test-name-pattern|testNamePattern|rootDir|retry|bail))$/;
const NO_VALUE =
  /^(?:-i|--(?:no-.*|experimental-.*|test|test-only|test-force-exit|enable-source-maps|expose[-_]gc|trace-.*|passWithNoTests|globals|dom|silent|verbose|colors?|runInBand|forceExit|detectOpenHandles|logHeapUsage|allowOnly|isolate))$/;

/** A check has no test cases. `elsewhere` needs a browser, or another runtime. */
export function roleOf({ kind, program, words, via }: Step): "check" | "elsewhere" | "work" {
  const has = (pattern: RegExp): boolean => words.slice(1).some(({ text }) => pattern.test(text));
  if (ELSEWHERE.test(program) || (program === "vitest" && has(/^--browser(?:$|=(?!false)|\.)/))) return "elsewhere";
  const isNamedSo = via
    .slice(1)
    .some((name) => /lint|format|prettier|type-?check|^(?:test|check)[:-]types?(?::|$)/.test(name));
  const isAudit = program === "npm" && has(/^audit$/);
  if (
    isNamedSo ||
    isAudit ||
    (kind === "program" && CHECKER.test(program)) ||
    (program === "tsc" && has(/^--noEmit$/i))
  )
    return "check";
  return "work";
}

export function invocationOf(step: Step): Invocation | undefined {
  if (step.kind !== "program") return undefined;
  const isNode = NODE.test(step.program);
  // A runner may be started as a script, to give Node options.
  const script = isNode
    ? step.words.findIndex(({ text }) => /node_modules\/.*\b(?:jest|vitest|_?mocha)(?:\.[cm]?js)?$/.test(text))
    : 0;
  const program = programOf(step.words[Math.max(0, script)]);
  if (OTHER_RUNNER.test(program))
    return { step, runner: undefined, title: program, words: withTap(program, step.words), operands: undefined };

  const verb = step.words[script + 1]?.text ?? "";
  const isWrapped =
    (AROUND_JEST.test(program) && verb === "test") || (program === "vue-cli-service" && verb === "test:unit");
  const isNodeTest = isNode && script === -1 && step.words.some(({ text }) => text === "--test");
  const runner = isWrapped
    ? "jest"
    : isNodeTest
      ? "node"
      : (["vitest", "jest", "mocha"] as const).find((one) => program.replace(/^(?:_|ts-)/, "") === one);
  if (!runner || (runner === "vitest" && /^(?:bench|typecheck|list)$/.test(verb))) return undefined;

  const hasVerb = isWrapped || (runner === "vitest" && /^(?:run|watch|dev)$/.test(verb));
  const start = Math.max(0, script) + 1;
  const words = [
    ...step.words.slice(0, start),
    ...(runner === "vitest" ? [word("run")] : hasVerb ? [step.words[start]!] : []),
  ];
  const rest = step.words.slice(hasVerb ? start + 1 : start).filter(({ text }) => text !== "--");
  const [withValue, bare] = DROPPED[runner];
  const operands: Word[] = [];
  let isKnown = true;
  for (let index = 0; index < rest.length; index++) {
    const [one, next] = [rest[index]!, rest[index + 1]];
    const [option = "", value] = one.text.split("=");
    const mayTake = value === undefined && next !== undefined && !next.text.startsWith("-");
    if (!option.startsWith("-")) {
      operands.push(one);
      if (runner !== "node") words.push(one);
    } else if (withValue.test(option)) index += Number(mayTake);
    else if (bare.test(option)) index += Number(mayTake && /^(?:true|false)$/.test(next.text));
    else if (mayTake && !NO_VALUE.test(option)) {
      isKnown &&= TAKES_VALUE.test(option);
      words.push(one, rest[++index]!);
    } else words.push(one);
  }
  const title = runner === "node" ? "node:test" : runner;
  const isLiteral = isKnown && !operands.some(isExpanded);
  return {
    step,
    runner,
    title,
    words: runner === "node" && !isLiteral ? [...words, word('"$@"'), ...operands] : words,
    operands: isLiteral ? operands : undefined,
  };
}

/** `npm_test` reads cases from TAP. */
function withTap(program: string, words: readonly Word[]): readonly Word[] {
  if (words.some(({ text }) => /^(?:--tap|-t|-R.*|--reporter.*)$/.test(text))) return words;
  if (program === "ava")
    return [...words.filter(({ text }) => !/^(?:-v|--verbose|-w|--watch)$/.test(text)), word("--tap")];
  return program === "tap" ? [words[0]!, word("--reporter=tap"), ...words.slice(1)] : words;
}
