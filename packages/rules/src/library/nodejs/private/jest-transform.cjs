// A transform for a test's compiled TypeScript. It does what is left of ts-jest's work: `jest.mock` runs before the imports.
"use strict";
const { readFileSync } = require("node:fs");
const { tokensOf } = require("./find-imports.cjs");

const PROLOGUE = '"use strict";';
/** The compiler starts each statement of the top level on a line of its own, and `@jest/globals` becomes `globals_1`. */
const HOISTED = /(?:globals_\d+\.)?jest\s*\.(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)\(/y;
const IMPORTED_JEST = /\bglobals_\d+\.(?=jest\b)/g;

/** Each such statement becomes a function, which is called on the first line. No line moves, so the source map holds. */
function hoist(code) {
  const pieces = [];
  let [copied, start, calls] = [PROLOGUE.length, undefined, ""];
  for (const { text, offset, nested } of tokensOf(code)) {
    HOISTED.lastIndex = offset;
    if (nested) continue;
    if (code[offset - 1] === "\n" && HOISTED.test(code)) start ??= offset;
    if (start === undefined || text !== ";") continue;
    const name = `__hoisted${pieces.length}`;
    const statement = code.slice(start, offset + 1).replace(IMPORTED_JEST, 'require("@jest/globals").');
    pieces.push(`${code.slice(copied, start)}function ${name}() { ${statement} }`);
    [copied, start, calls] = [offset + 1, undefined, `${calls} ${name}();`];
  }
  return PROLOGUE + calls + pieces.join("") + code.slice(copied);
}

exports.process = (code, path) => ({
  code: code.startsWith(PROLOGUE) ? hoist(code) : code,
  map: JSON.parse(readFileSync(`${path}.map`, "utf8")),
});
