import { expect, test } from "vitest";
import { buildWheel } from "../../../../tooling/e2e/python-index.js";
import { failureOf, lines, resolveFrom, universal } from "../../test/resolving.js";

async function report(...args: Parameters<typeof resolveFrom>): Promise<string> {
  const { code, message, hint } = await failureOf(resolveFrom(...args));
  expect(code).toBe("NO_SOLUTION");
  return `${message}\nhint: ${hint}`.replace(/http:\/\/127\.0\.0\.1:\d+/g, "INDEX");
}

test("two lines that clash", async () => {
  expect(await report({ "a 1": [], "a 2": [] }, ["a<2", "a>=2"])).toMatchInlineSnapshot(`
    "No version of a could satisfy the following requirements:
       requirements.in requires a<2
       requirements.in requires a>=2

    From these lines:
       requirements.in:1: a<2
       requirements.in:2: a>=2
    hint: loosen or remove one of these requirements, or replace a package's own with \`--override\`"
  `);
});

test("a line against a dependency", async () => {
  const releases = { "astroid 1.5": [], "astroid 1.6": [], "pylint 1.4": [], "pylint 1.9.4": ["astroid<2.0,>=1.6"] };
  expect(await report(releases, ["astroid<1.6", "pylint>=1.5"])).toMatchInlineSnapshot(`
    "No version of astroid could satisfy the following requirements:
       requirements.in requires astroid<1.6
       pylint 1.9.4 (via requirements.in (>=1.5)) requires astroid<2.0,>=1.6

    From these lines:
       requirements.in:1: astroid<1.6
       requirements.in:2: pylint>=1.5

    Why:
       (1) Because requirements.in:1 requires astroid<1.6,
           and requirements.in:2 requires pylint>=1.5,
           and pylint 1.9.4 requires astroid<2.0,>=1.6,
           the requirements cannot all be met.
    hint: loosen or remove one of these requirements, or replace a package's own with \`--override\`"
  `);
});

test("chains through extras, to a constraint", async () => {
  const releases = {
    "app 1": ["web[tls]>=2"],
    "web 2": ['crypto>=3 ; extra == "tls"'],
    "web 2.1": ['crypto>=4 ; extra == "tls"'],
    "crypto 2": [],
    "crypto 4": [],
  };
  expect(await report(releases, ["app"], { constraints: lines("limits.txt", ["crypto<3"]) })).toMatchInlineSnapshot(`
    "No version of crypto could satisfy the following requirements:
       limits.txt (a constraint) requires crypto<3
       web[tls] 2.1 (via app 1 (>=2), via requirements.in) requires crypto>=4
       web[tls] 2 (via app 1 (>=2), via requirements.in) requires crypto>=3

    From these lines:
       limits.txt:1: crypto<3
       requirements.in:1: app

    Why:
       (1) Because app 1 requires web[tls]>=2,
           and web[tls] 2.1 requires crypto>=4,
           and web[tls] 2 requires crypto>=3,
           web[tls] and app 1 together need crypto>=3.
       (2) Because of (1),
           and requirements.in:1 requires app,
           and app 1 requires web[tls]>=2,
           crypto>=3 is needed.
       (3) Because of (2),
           and limits.txt:1 allows only crypto<3,
           the requirements cannot all be met.
    hint: loosen or remove one of these requirements, or replace a package's own with \`--override\`"
  `);
});

test("a long search is told in a few lines", async () => {
  const numbers = Array.from({ length: 40 }, (_, index) => index + 1);
  const releases = Object.fromEntries(
    numbers.flatMap((number) => [
      [`sdk 1.${number}`, [`core>=2.${number},<2.${number + 1}`]],
      [`core 2.${number}`, ["http>=2"]],
    ]),
  );
  expect(await report({ ...releases, "http 1": [], "http 2": [] }, ["sdk", "http<2"])).toMatchInlineSnapshot(`
    "No version of http could satisfy the following requirements:
       requirements.in requires http<2
       core 2.1 to 2.40 (40 releases) (via sdk 1.40 (<2.41,>=2.40), via requirements.in) require http>=2

    From these lines:
       requirements.in:1: sdk
       requirements.in:2: http<2

    Why:
       (1) Because core 2.1 to 2.39 (39 releases) require http>=2,
           and sdk 1.40 requires core<2.41,>=2.40,
           and sdk 1.39 requires core<2.40,>=2.39,
           and sdk 1.1 to 1.38 (38 releases) require 38 different ranges, from core<2.2,>=2.1 to core<2.39,>=2.38,
           sdk needs http>=2 or core>=2.40,<2.41.
       (2) Because of (1),
           and requirements.in:2 requires http<2,
           and core 2.40 requires http>=2,
           sdk cannot be used.
       (3) Because of (2),
           and requirements.in:1 requires sdk,
           the requirements cannot all be met.
    hint: loosen or remove one of these requirements, or replace a package's own with \`--override\`"
  `);
});

test("a missing project", async () => {
  expect(await report({ "a 1": ["typo"] }, ["a"])).toMatchInlineSnapshot(`
    "No version of typo could satisfy the following requirements:
       a 1 (via requirements.in) requires typo
       but typo was not found in INDEX/simple

    From these lines:
       requirements.in:1: a

    Why:
       (1) Because requirements.in:1 requires a,
           and a 1 requires typo,
           and typo was not found,
           the requirements cannot all be met.
    hint: check the name, or add its index with \`--extra-index-url\`"
  `);
});

test("a missing version", async () => {
  expect(await report({ "a 1": [], "a 2": [] }, ["a==3"])).toMatchInlineSnapshot(`
    "No version of a could satisfy the following requirements:
       requirements.in requires a==3
       but a has only the releases 1 and 2

    From these lines:
       requirements.in:1: a==3
    hint: loosen or remove one of these requirements, or replace a package's own with \`--override\`"
  `);
});

test("releases that cannot be used, each with its reason", async () => {
  const files = [
    { name: "a", version: "1", tag: "py3-none-win_amd64" },
    { ...(await buildWheel({ name: "a", version: "2" })), yanked: "it leaks" },
    { name: "a", version: "3", requiresPython: ">=3.13" },
    { name: "a", version: "4", requiresPython: ">=3.13" },
  ];
  expect(await report(files, ["a"])).toMatchInlineSnapshot(`
    "No version of a could satisfy the following requirements:
       requirements.in requires a
       but each of a 3 and 4 requires Python >=3.13, not 3.12.0
       but a 2 was yanked (it leaks)
       but a 1 has no wheel for cp312 on linux x86_64, and no sdist that may be built

    From these lines:
       requirements.in:1: a

    Why:
       (1) Because requirements.in:1 requires a,
           and each of a 3 and 4 requires Python >=3.13, not 3.12.0,
           and a 2 was yanked (it leaks),
           and a 1 has no wheel for cp312 on linux x86_64, and no sdist that may be built,
           the requirements cannot all be met.
    hint: choose another Python with \`--python-version\`; or to use a yanked release, pin it with \`==\` in an input; or choose another target with \`--python-version\` or \`--python-platform\`"
  `);
});

test("a conflict in some environments names them", async () => {
  const releases = { "a 1": ['b>1 ; sys_platform == "win32"'], "b 1": [], "b 2": [] };
  expect(await report(releases, ["a", "b==1"], { environment: universal(">=3.9") })).toMatchInlineSnapshot(`
    "No version of b could satisfy the following requirements:
       requirements.in requires b==1
       a 1 (via requirements.in) requires b>1
    This holds where sys_platform == "win32".

    From these lines:
       requirements.in:1: a
       requirements.in:2: b==1

    Why:
       (1) Because requirements.in:1 requires a,
           and requirements.in:2 requires b==1,
           and a 1 requires b>1,
           the requirements cannot all be met.
    hint: loosen or remove one of these requirements, or replace a package's own with \`--override\`"
  `);
});
