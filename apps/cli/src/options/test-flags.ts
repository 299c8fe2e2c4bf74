import { didYouMean } from "@rbs/base";
import { TEST_SIZES, TEST_TIMEOUTS } from "@rbs/base/internal";
import type { CountRule, TestingFlags } from "@rbs/workspace";
import { usageError } from "../exit-status.js";
import { badValue, type Flag, type Options, switchFlag, textFlag } from "./flag.js";

const MOST_ATTEMPTS = 100;
const MOST_RUNS = 10_000;
const OUTPUT_MODES = ["summary", "errors", "all", "streamed"] as const;
const SUMMARY_MODES = ["short", "short_uncached", "terse", "detailed", "detailed_uncached", "none"] as const;

export type OutputMode = (typeof OUTPUT_MODES)[number];
export type SummaryMode = (typeof SUMMARY_MODES)[number];

export const testOutputFlag: Flag<OutputMode> = {
  name: "test-output",
  choices: OUTPUT_MODES,
  placeholder: "MODE",
  description: "Which logs to show: summary (none), errors (the default), all, or streamed as the tests run",
  fold: (text) => oneOf("test-output", text.toLowerCase(), OUTPUT_MODES),
};

export const testSummaryFlag: Flag<SummaryMode> = {
  name: "test-summary",
  choices: SUMMARY_MODES,
  placeholder: "MODE",
  description: "What the summary lists: short (the default), terse (no passes), detailed (all, however many) or none",
  fold: (text) => oneOf("test-summary", text.toLowerCase(), SUMMARY_MODES),
};

const filterFlag = textFlag({
  name: "test-filter",
  placeholder: "FILTER",
  description: "Run only the cases that match, in the test framework's own syntax",
});

const argumentFlag: Flag<readonly string[]> = {
  name: "test-arg",
  placeholder: "WORD",
  description: "Pass one more argument to each test",
  takesFlags: true,
  fold: (text, previous = []) => [...previous, text],
};

const environmentFlag: Flag<readonly (readonly [name: string, value?: string])[]> = {
  name: "test-env",
  placeholder: "NAME[=VALUE]",
  description: "Give each test a variable; without a value, yours",
  fold(text, previous = []) {
    const [name = "", value] = text.split(/=(.*)/s);
    if (name === "")
      throw usageError("`--test-env` needs the name of a variable", { hint: "write NAME or NAME=VALUE" });
    return [...previous, value === undefined ? [name] : [name, value]];
  },
};

const timeoutFlag: Flag<readonly number[]> = {
  name: "test-timeout",
  placeholder: "SECONDS",
  description: "The time limit of every test, or four for short, moderate, long and eternal",
  fold(text) {
    const items = text.split(",");
    if ([1, TEST_TIMEOUTS.length].includes(items.length) && items.every((item) => /^(?:-1|[1-9]\d{0,8})$/.test(item)))
      return items.map(Number);
    throw badValue(
      "test-timeout",
      text,
      "give whole seconds, or four such numbers with commas between; -1 keeps a default",
    );
  },
};

const tagsFlag: Flag<readonly string[]> = {
  name: "test-tag-filters",
  placeholder: "TAGS",
  description: "Run only tests with one of these tags, and none with a -TAG",
  fold: (text) => itemsOf(text),
};

const sizesFlag: Flag<readonly string[]> = {
  name: "test-size-filters",
  choices: TEST_SIZES,
  placeholder: "SIZES",
  description: "Run only tests of these sizes, and none of a -SIZE",
  fold(text) {
    const items = itemsOf(text.toLowerCase());
    for (const item of items) oneOf("test-size-filters", item.replace(/^[+-]/, ""), TEST_SIZES);
    return items;
  },
};

const attemptsFlag = countFlag("flaky-test-attempts", MOST_ATTEMPTS, "Try a failing test up to N times in all");
const runsFlag = countFlag("runs-per-test", MOST_RUNS, "Run each test N times, all of which must pass");

/** Its value says whether tests run again. */
const cacheFlag: Flag<boolean | undefined> = {
  name: "cache-test-results",
  onByDefault: true,
  alsoTakes: ["auto"],
  description: "Run tests even if their results are cached",
  fold: (text) => (text === "auto" ? undefined : text === "false"),
};

const onlyTestsFlag = switchFlag({
  name: "build-tests-only",
  description: "Build only the tests, and not the other targets that the patterns match",
});

export const interactiveFlag = switchFlag({
  name: "interactive",
  commandLineOnly: true,
  description: "Run one test on this terminal, so that a debugger works",
});

const updateFlag = switchFlag({
  name: "update",
  commandLineOnly: true,
  description: "Copy the snapshots and golden files that the tests change into the sources",
});

const instrumentationFlag: Flag<readonly string[]> = {
  name: "instrumentation-filter",
  placeholder: "FILTER",
  description: "Report only files whose path, label or target matches one of these expressions, and no -EXPRESSION",
  fold: (text) => expressionsOf("instrumentation-filter", text),
};

const testSourcesFlag = switchFlag({
  name: "instrument-test-targets",
  description: "Also report the tests' own sources",
});

const combinedReportFlag: Flag<string> = {
  name: "combined-report",
  placeholder: "lcov",
  description: "Write one LCOV report for all tests, which is always so",
  fold: (text) => oneOf("combined-report", text, ["lcov"]),
};

export const TEST_FLAGS: readonly Flag[] = [
  testOutputFlag,
  testSummaryFlag,
  filterFlag,
  argumentFlag,
  environmentFlag,
  timeoutFlag,
  tagsFlag,
  sizesFlag,
  onlyTestsFlag,
  attemptsFlag,
  runsFlag,
  cacheFlag,
  updateFlag,
];

export const COVERAGE_FLAGS: readonly Flag[] = [instrumentationFlag, testSourcesFlag, combinedReportFlag];

export function testingOf(options: Options, { measuresCoverage }: { measuresCoverage: boolean }): TestingFlags {
  if (
    options.get(updateFlag) &&
    (options.get(interactiveFlag) || options.get(runsFlag)?.some(({ count = 1 }) => count > 1))
  )
    throw usageError(
      "`--update` runs each test once and unattended, so it cannot go with `--interactive` or `--runs-per-test`",
    );
  const coverage = { filter: options.get(instrumentationFlag), includeTests: options.get(testSourcesFlag) };
  return {
    choice: {
      tags: options.get(tagsFlag),
      sizes: options.get(sizesFlag),
      onlyTests: options.get(onlyTestsFlag) || undefined,
    },
    run: {
      filter: options.get(filterFlag) || undefined,
      args: options.get(argumentFlag),
      env: options.get(environmentFlag),
      timeouts: options.get(timeoutFlag),
      attempts: options.get(attemptsFlag),
      runs: options.get(runsFlag),
      rerun: options.get(cacheFlag),
      update: options.get(updateFlag) || undefined,
      coverage: measuresCoverage ? coverage : undefined,
    },
    streamed: options.get(testOutputFlag) === "streamed",
    interactive: options.get(interactiveFlag),
  };
}

function countFlag(name: string, most: number, description: string): Flag<readonly CountRule[]> {
  return {
    name,
    placeholder: "[FILTER@]N",
    description,
    fold(text, previous = []) {
      const at = text.lastIndexOf("@");
      const [filter, amount] = [expressionsOf(name, text.slice(0, Math.max(0, at))), text.slice(at + 1)];
      if (amount === "default") return [...previous, { filter, count: undefined }];
      if (/^[1-9]\d*$/.test(amount) && Number(amount) <= most) return [...previous, { filter, count: Number(amount) }];
      throw badValue(name, text, `give a whole number from 1 to ${most}`);
    },
  };
}

function oneOf<Word extends string>(flag: string, text: string, words: readonly Word[]): Word {
  const found = words.find((word) => word === text);
  if (found !== undefined) return found;
  throw badValue(flag, text, didYouMean(text, words) ?? `use one of: ${words.join(", ")}`);
}

/** `\,` is a comma inside an item. */
function itemsOf(text: string): string[] {
  return text
    .split(/(?<!\\),/)
    .map((item) => item.trim().replaceAll("\\,", ","))
    .filter(Boolean);
}

function expressionsOf(flag: string, text: string): string[] {
  const items = itemsOf(text);
  for (const item of items) {
    try {
      RegExp(item.replace(/^[+-]/, ""));
    } catch (cause) {
      throw usageError(`\`--${flag}\` holds \`${item}\`, which is not a regular expression`, {
        detail: (cause as Error).message,
        hint: "write, for example, `//app/...` or `^//app[/:],-_generated`",
      });
    }
  }
  return items;
}
