import { RbsError, renderDiagnostic } from "@rbs/base";
import { describe, expect, test } from "vitest";
import {
  builtin,
  Callable,
  compile,
  decodeJson,
  encodeJson,
  type Kwargs,
  List,
  type ModuleEnvironment,
  namespace,
  repr,
  StarlarkObject,
  Thread,
  type Value,
} from "../index.js";
import { identityKey, type StarlarkFunction } from "../internal.js";

function run(source: string, names: Record<string, Value> = {}, environment: ModuleEnvironment = {}) {
  const known = new Map(Object.entries(names));
  return compile(source, { file: "a.rbs" }).execute(new Thread(), {
    lookup: (name) => known.get(name),
    ...environment,
  });
}

function show(expression: string, names: Record<string, Value> = {}): string {
  return repr(run(`x = ${expression}`, names).get("x")!);
}

function failure(work: () => unknown): RbsError {
  try {
    work();
  } catch (error) {
    if (error instanceof RbsError) return error;
    throw error;
  }
  throw new Error("nothing was thrown");
}

describe("errors", () => {
  test("show the line, the call stack across files, and a hint", () => {
    const library = compile("def shout(text):\n    return text.uper()\n", { file: "lib.rbs" });
    const load = (): ReadonlyMap<string, Value> => library.execute(new Thread(), {});
    const error = failure(() => run('load("lib.rbs", "shout")\nx = shout("a")\n', {}, { load }));
    expect(renderDiagnostic(error).split("\n")).toEqual([
      "error: string has no field or method `uper`",
      "  lib.rbs:2:17",
      "  2 |     return text.uper()",
      "    |                 ^^^^",
      "  call stack, innermost last:",
      "    a.rbs:2:5 in <toplevel>",
      "    lib.rbs:2:17 in shout",
      "hint: did you mean `upper`?",
    ]);
  });

  test("from a host function get the place of the call, unless they have one", () => {
    const refuse = builtin("refuse", ["line?"], ([line]) => {
      throw new RbsError("NO", "no", { location: typeof line === "number" ? { file: "b", line } : undefined });
    });
    expect(failure(() => run("\nrefuse()", { refuse }))).toMatchObject({
      code: "NO",
      location: { line: 2, column: 1, length: 6, text: "refuse()" },
    });
    expect(failure(() => run("refuse(7)", { refuse })).location).toEqual({ file: "b", line: 7 });
  });

  test("of the host's own kind pass through, and leave the thread and its values usable", () => {
    const signal = { abandon: true };
    const stop = builtin("stop", [], () => {
      throw signal;
    });
    const loop = run("def loop(items):\n    for _ in items:\n        stop()", { stop }).get("loop")!;
    const thread = new Thread();
    const items = new List([1]);
    let thrown: unknown;
    try {
      thread.call(loop, [items]);
    } catch (error) {
      thrown = error;
    }
    expect(thrown).toBe(signal);
    expect(thread.frames()).toEqual([]);
    expect(() => items.checkMutable()).not.toThrow();
    expect(thread.call(loop, [new List()])).toBe(null);
  });

  test("stand in for a JavaScript stack overflow", () => {
    const descend = (): number => descend() + 1;
    const error = failure(() => run("overflow()", { overflow: builtin("overflow", [], descend) }));
    expect(error).toMatchObject({ code: "STARLARK_LIMIT", location: { line: 1 } });
  });
});

describe("modules", () => {
  test("list their loads, and do not export what they load", () => {
    const program = compile('load("m", "a")\nb = a', { file: "a.rbs" });
    expect(program.loads).toMatchObject([{ module: "m", location: { line: 1, column: 6 } }]);
    const runs = [1, 2].map((value) => [...program.execute(new Thread(), { load: () => new Map([["a", value]]) })]);
    expect(runs).toEqual([[["b", 1]], [["b", 2]]]);
    expect(failure(() => program.execute(new Thread(), {})).code).toBe("STARLARK_LOAD");
  });

  test("bind names late only on request", () => {
    const defined = new Map<string, Value>();
    defined.set(
      "define",
      builtin("define", [], () => defined.set("rule", 5).size),
    );
    const source = "define()\nx = rule if True else unknown";
    const lookup = (name: string): Value | undefined => defined.get(name);
    expect(failure(() => run(source, {}, { lookup, names: () => ["rules"] })).hint).toBe("did you mean `rules`?");
    expect(defined.has("rule")).toBe(false);
    expect(run(source, {}, { lookup, lateBinding: true }).get("x")).toBe(5);
  });

  test("prefer the host's names to built-ins, None included", () => expect(show("len", { len: null })).toBe("None"));

  test("freeze their globals unless told not to", () => {
    expect((run("x = []").get("x") as List).frozen).toBe(true);
    expect((run("x = []", {}, { freeze: false }).get("x") as List).frozen).toBe(false);
  });

  test("read CRLF in a string as a line feed", () => expect(show('"""a\r\nb""" + r"""\r\n"""')).toBe('"a\\nb\\n"'));
});

describe("hosts", () => {
  class Path extends StarlarkObject {
    readonly typeName = "path";
    override asString(): string {
      return "a/b";
    }
  }

  class Choice extends StarlarkObject {
    readonly typeName = "choice";
    override binary(operator: string, other: Value, side: string): Value {
      return `${side} ${operator} ${repr(other)}`;
    }
    override hashKey(): string {
      return identityKey(this);
    }
  }

  class Echo extends Callable {
    readonly typeName = "rule";
    readonly name = "echo";
    call(_thread: Thread, args: Value[], kwargs: Kwargs | undefined): Value {
      return new List([...args, ...[...(kwargs ?? [])].flat()]);
    }
  }

  test("can make a value count as a string", () => {
    expect(
      show('p + "/c", "a/b" == p, "%s" % p, ":".join([p, p]), {"a/b": 1}[p], {p: 2}["a/b"]', { p: new Path() }),
    ).toBe('("a/b/c", True, "a/b", "a/b:a/b", 1, 2)');
  });

  test("can define operators and keys", () => {
    const names = { c: new Choice(), d: new Choice() };
    expect(show("c + [], 1 | c, {c: 1, d: 2}[c]", names)).toBe('("left + []", "right | 1", 1)');
    expect(run("x = [1]\nx += c", names).get("x")).toBe("right + [1]");
  });

  test("get the arguments of their callables", () => {
    const tools = namespace("tools", { echo: new Echo() });
    expect(show('tools.echo(1, a = 2, *[3], **{"b": 4})', { tools })).toBe('[1, 3, "a", 2, "b", 4]');
    expect(() => show('tools.echo(a = 2, **{"a": 4})', { tools })).toThrow("multiple values");
    const f = builtin(
      "f",
      ["a", "b?", "*rest", "c?", "**more"],
      (values) => new List(Array.from(values, (v) => v ?? "-")),
    );
    expect(show("f(a = 1), f(1, 2, 3, c = 4, d = 5)", { f })).toBe(
      '([1, "-", (), "-", {}], [1, 2, (3,), 4, {"d": 5}])',
    );
  });

  test("see the call stack and what is printed", () => {
    const seen: unknown[] = [];
    const probe = builtin("probe", [], (_, thread) =>
      seen.push(thread.frames(), thread.callSite(0), thread.callSite(2)),
    );
    const thread = new Thread({ print: (message, { line }) => seen.push([message, line]) });
    compile("def f():\n    probe()\nx = f()\nprint(1, 'a', sep = '|')", { file: "a" }).execute(thread, {
      lookup: (name) => (name === "probe" ? probe : undefined),
    });
    const outer = { file: "a", line: 3, column: 5 };
    expect(seen).toEqual([
      [
        { name: "<toplevel>", location: outer },
        { name: "f", location: { file: "a", line: 2, column: 5 } },
      ],
      outer,
      undefined,
      ["1|a", 4],
    ]);
  });

  test("can describe a function, and enter it again on another thread", () => {
    const again = builtin("again", ["f"], ([f]) => new Thread().call(f!, [], new Map([["inner", true]])));
    const source = 'def f(inner = False, *a, k = 1, **kw):\n    """Doc."""\n    return 1 if inner else again(f) + 1';
    const f = run(source, { again }).get("f") as StarlarkFunction;
    expect(new Thread().call(f, [])).toBe(2);
    expect([f.doc, f.location.column, f.parameters.map(Object.values)]).toEqual([
      "Doc.",
      5,
      [
        ["inner", "ordinary", false],
        ["a", "args", undefined],
        ["k", "keyword-only", 1],
        ["kw", "kwargs", undefined],
      ],
    ]);
  });

  test("can read and write JSON", () => {
    expect(encodeJson(decodeJson('{"b":1,"a":[]}'), { indent: " " })).toBe('{\n "a": [],\n "b": 1\n}');
  });
});

describe("big programs", () => {
  const MANY = 20_000;

  test.each([
    ["brackets", `x = ${"[".repeat(MANY)}${"]".repeat(MANY)}`],
    ["prefixes", `x = ${"-".repeat(MANY)}1`],
    ["suffixes", `x = ""${".strip()".repeat(MANY)}`],
    ["lambdas", `x = ${"lambda: ".repeat(MANY)}1`],
    ["conditions", `x = ${"1 if 0 else ".repeat(MANY)}1`],
    ["clauses", `x = [1 ${"for a in [1] ".repeat(MANY)}]`],
    ["blocks", Array.from({ length: 400 }, (_, i) => `${" ".repeat(i)}if 1:\n`).join("")],
  ])("with deeply nested %s are refused", (_, source) => {
    expect(failure(() => run(source)).message).toBe("the code is nested more than 250 levels deep");
  });

  test("with long flat chains run", () => {
    expect(show(`0${" + 1".repeat(MANY)}, 0${" or 0".repeat(MANY)} or 7`)).toBe(`(${MANY}, 7)`);
    expect(run(`if 0: pass\n${"elif 0: pass\n".repeat(MANY)}else: x = 1`).get("x")).toBe(1);
    expect(show("len(dict(**{str(i): i for i in range(200000)})), max(*range(200000))")).toBe("(200000, 199999)");
  });

  test("stop at the limit on calls", () => {
    const chain = Array.from({ length: 600 }, (_, i) => `def f${i}(): return f${i + 1}()\n`).join("");
    expect(() => run(`${chain}def f600(): pass\nf0()`)).toThrow("calls are nested more than 500 deep");
  });

  test("share one budget across the calls on a thread", () => {
    const work = run("def work():\n    for _ in range(600): pass").get("work")!;
    const thread = new Thread({ limits: { steps: 1000 } });
    thread.call(work, []);
    expect(() => thread.call(work, [])).toThrow("more than 1,000 steps");
    expect(new Thread().call(work, [])).toBe(null);
  });
});
