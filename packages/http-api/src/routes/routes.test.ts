import type { SearchResponse } from "@rbs/editor-sdk";
import { afterAll, beforeAll, expect, test } from "vitest";
import * as z from "zod";
import { Fixture, PATIENTLY } from "../../test/fixture.js";
import { ROUTES } from "./table.js";

let fixture: Fixture;
beforeAll(async () => {
  fixture = await Fixture.start({
    "app/BUILD.rbs": `genrule(name = "app", srcs = ["main.ts", "//lib:c++"], outs = ["out"], cmd = "cat $(SRCS) > $@")
sh_test(name = "check", srcs = ["check.sh"])`,
    "app/main.ts": "one\nNeedle needles\ntwo\n",
    "app/check.sh": "#!/bin/sh\nexit 1\n",
    "lib/BUILD.rbs": `filegroup(name = "c++", srcs = ["lib.py"], visibility = ["//visibility:public"])`,
    "lib/lib.py": "needle a+b\n",
    "broken/BUILD.rbs": "genrule(",
    "notes.md": "needle\n",
  });
});
afterAll(() => fixture[Symbol.asyncDispose]());

test.each([
  ["", "app/main.ts:0 app/main.ts:7 lib/lib.py:0 notes.md:0"],
  ["&case=true&path=app", "app/main.ts:7"],
  ["&case_sensitive=1&word&path=app&path=lib", "lib/lib.py:0"],
  ["&wholeWord=true&include=*.{ts,py}&exclude=lib/**", "app/main.ts:0"],
  ["&include=*.md&include_glob=*.py", "lib/lib.py:0 notes.md:0"],
  ["&max=1&include=&path=&context=&_=123", "app/main.ts:0"],
  ["&types=py,md&max_results=9999999999", "lib/lib.py:0 notes.md:0"],
  ["&invert&path=app/main.ts&max_per_file=1", "app/main.ts:0"],
  ["&max_file_size=8", "notes.md:0"],
  ["s$&regex=true", "app/main.ts:7"],
  ["&invert&path=app/main.ts", "app/main.ts:0 app/main.ts:0"],
  ["+a%2Bb", "lib/lib.py:0"],
  ["&word=true&targets=deps(//app)", "app/main.ts:0 lib/lib.py:0"],
])("GET /api/search?q=needle%s", async (rest, expected) => {
  const { body } = await fixture.ask<SearchResponse>(`/api/search?q=needle${rest}`);
  const places = body.results.flatMap(({ path, matches }) => matches.map(({ column }) => `${path}:${column}`));
  expect(places.join(" ")).toBe(expected);
});

test.each([
  ["/api/search", undefined, 400, "`query` is required"],
  ["/api/search?q=", undefined, 400, "`query` cannot be empty"],
  ["/api/search?q=a&query=b", undefined, 400, "`query` is given twice"],
  ["/api/search?q=a&max=many", undefined, 400, "`max_results` must be a whole number"],
  ["/api/search?q=a&max=1.5", undefined, 400, "`max_results` must be a whole number"],
  ["/api/search?q=a&context=-1", undefined, 400, "`context_lines` must be at least 0"],
  ["/api/search?q=a&regex=maybe", undefined, 400, "`is_regex` must be true or false"],
  ["/api/search?q=a&inclde=x", undefined, 400, "unknown parameter `inclde`"],
  ["/api/search?q=a&constructor=x", undefined, 400, "unknown parameter `constructor`"],
  ["/api/search?q=a&path=a%00b", undefined, 400, "NUL"],
  ["/api/search?q=a&path=absent", undefined, 404, "absent"],
  ["/api/search?q=(&regex=true", undefined, 400, /unterminated group/i],
  ["/api/search/stream?q=(&regex=true", undefined, 400, /unterminated group/i],
  ["/api/search?q=a&include=*.{ts", undefined, 400, "*.{ts"],
  ["/api/search?q=a&targets=deps(", undefined, 400, "expected"],
  ["/api/search", "{", 400, "the body is not JSON"],
  ["/api/search", [], 400, "the body is not a JSON object"],
  ["/api/search", '{"query": "a", "__proto__": {}}', 400, "unknown parameter `__proto__`"],
  ["/api/search", { query: 1 }, 400, "`query` must be text"],
  ["/api/search", { query: "a", path: 1 }, 400, "`path` must be text or a list"],
  ["/api/files/fuzzy?max=0", undefined, 400, "`max` must be at least 1"],
  ["/api/query?q=deps(", undefined, 400, "expected"],
  ["/api/query?q=//broken:all", undefined, 400, "broken/BUILD.rbs"],
  ["/api/target?label=//app:absent", undefined, 404, "absent"],
  ["/api/target?label=//absent", undefined, 404, "absent"],
  ["/api/target?label=//...", undefined, 400, "does not name one target"],
  ["/api/target?label=//lib:all", undefined, 400, "does not name one target"],
  ["/api/build", { patterns: "//app" }, 400, "`patterns` must be a list"],
  ["/api/build", { compilation_mode: "fast" }, 400, "must be one of: fastbuild, dbg, opt"],
  ["/api/build/stream", { workspace_status_command: "true" }, 400, "unknown parameter"],
  ["/api/test", { sandbox: false }, 400, "unknown parameter"],
  ["/api/build", undefined, 405, "takes only POST"],
  ["/api/serch", undefined, 404, "did you mean `/api/search`?"],
  ["/ws/watcher", undefined, 426, "is a WebSocket"],
])("%s with %j gets %i and the reason", async (path, body, status, reason) => {
  const answer = await fixture.ask(path, { body });
  expect(answer).toMatchObject({ status, body: { error: expect.any(String), code: expect.any(String) } });
  expect(answer.raw).toMatch(reason);
});

test("a target's label is never read as an expression", async () => {
  expect((await fixture.ask("/api/target?label=//lib:c%2B%2B")).body).toMatchObject({
    label: "//lib:c++",
    kind: "filegroup",
    location: "lib/BUILD.rbs:1:1",
    deps: ["//lib:lib.py"],
  });
  expect((await fixture.ask("/api/target?label=deps(//app)")).status).not.toBe(200);
});

test("a probe may ask with HEAD", async () => {
  expect((await fixture.open("/healthz", { method: "HEAD" })).resume().statusCode).toBe(200);
});

test("an offer of HTTP/2, which Java makes with every request, is passed over", async () => {
  const headers = { connection: "Upgrade, HTTP2-Settings", upgrade: "h2c", "http2-settings": "AAMAAABk" };
  const answer = await fixture.ask("/api/search", { headers, body: { query: "a+b", path: null } });
  expect(answer.body.total_matches).toBe(1);
});

test("real answers are as the OpenAPI document says, with no field that it lacks", async () => {
  type Content = Record<string, { schema: z.core.JSONSchema.JSONSchema }>;
  type Operation = { operationId: string; responses: { 200: { content: Content } } };
  const { body: document } = await fixture.ask<{ paths: Record<string, Record<string, Operation>> }>("/openapi.json");
  const search = { query: "needle", context_lines: 1 };
  const inputs: Record<string, Record<string, unknown>> = {
    "/api/search": search,
    "/api/search/stream": search,
    "/api/files/fuzzy": { query: "app/main" },
    "/api/files/index/refresh": {},
    "/api/watcher": {},
    "/api/watcher/status": {},
    "/api/query": { query: "deps(//app)", details: true },
    "/api/target": { label: "//app" },
    "/api/build": { patterns: ["//broken:all"] },
    "/api/build/stream": { patterns: ["//app"] },
    "/api/test": { patterns: ["//app"] },
    "/api/test/stream": { patterns: ["//app:check"] },
    "/api/ui/last-build": {},
    "/api/explain": { label: "//app:check" },
    "/api/ui/test-cases": { log: ".rbs/testlogs/app/check/test.log" },
    "/api/ui/test-log": { log: ".rbs/testlogs/app/check/test.log" },
    "/api/ui/graph": {},
    "/api/ui/ticket": {},
    "/api/ui/pass": {},
    "/healthz": {},
  };
  const closed = (_key: string, value: { properties?: object } | null) =>
    value?.properties ? { ...value, additionalProperties: false } : value;
  for (const { method, path, contentType } of ROUTES.filter((route) => route.path in inputs)) {
    const query = new URLSearchParams(inputs[path] as Record<string, string>);
    const answer = await (method === "GET"
      ? fixture.ask(`${path}?${query}`)
      : fixture.ask(path, { body: inputs[path] }));
    expect([path, answer.status]).toEqual([path, 200]);
    const { schema } = document.paths[path]![method.toLowerCase()]!.responses[200].content[contentType]!;
    const documented = z.fromJSONSchema(JSON.parse(JSON.stringify(schema, closed)) as typeof schema);
    for (const value of [answer.body].flat()) expect(documented.safeParse(value).error, path).toBeUndefined();
  }
  expect(Object.keys(document.paths)).toEqual(expect.arrayContaining([...Object.keys(inputs), "/ws/watcher"]));
  const ids = Object.values(document.paths).flatMap((item) => Object.values(item).map((one) => one.operationId));
  expect(new Set(ids).size).toBe(ids.length);
});

test("with no watches left, search and events go on, and the status says why they are slower", async () => {
  const folders = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`d${index}/file`, ""]));
  const notices: string[] = [];
  await using starved = await Fixture.start(folders, {
    search: { maxWatches: 10, onNotice: (text) => notices.push(text) },
  });
  const { messages } = await starved.connect();
  await starved.files.write("d49/new.txt", "needle");
  expect((await starved.ask("/api/search?q=needle")).body.results).toMatchObject([{ path: "d49/new.txt" }]);
  expect((await starved.ask("/api/watcher/status")).body).toMatchObject({
    running: true,
    clients: 1,
    degraded: true,
    warning: expect.stringContaining("fs.inotify.max_user_watches"),
  });
  await expect.poll(() => messages[1], PATIENTLY).toMatchObject({ type: "create", path: "d49/new.txt" });
  expect(notices).toHaveLength(1);
});
