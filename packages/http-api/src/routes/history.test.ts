import { symlinkSync } from "node:fs";
import type * as wire from "@rbs/editor-sdk/schemas";
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { Fixture } from "../../test/fixture.js";
import { ROUTES } from "./table.js";

const FOLDER = ".rbs/testlogs/app/test";
const LINES = Array.from({ length: 30_000 }, (_, index) => `line \x1b[31m${index}\x1b[0m é`);
const LONG = "€".repeat(1000);

let fixture: Fixture;
beforeAll(async () => {
  fixture = await Fixture.start({
    "secret.log": "secret",
    ".rbs/daemon.log": "secret",
    [`${FOLDER}/test.outputs/notes.txt`]: "secret",
    [`${FOLDER}/folder.log/file`]: "secret",
    [`${FOLDER}/test.log`]: `${LINES.join("\r\n")}\n${LONG}`,
    [`${FOLDER}/test.xml`]: "<testsuite>",
  });
  symlinkSync(fixture.files.path("secret.log"), fixture.files.path(`${FOLDER}/link.log`));
  symlinkSync(fixture.files.root, fixture.files.path(`${FOLDER}/root`));
});
afterAll(() => fixture[Symbol.asyncDispose]());
afterEach(() => void vi.useRealTimers());

const rows = async (query: string) =>
  (await fixture.ask<wire.TestLogResponse>(`/api/ui/test-log?log=${FOLDER}/test.log&${query}`)).body;
const withSecret = (secret: string, method = "GET") => ({ method, headers: { authorization: `Bearer ${secret}` } });
const newTicket = async () =>
  (await fixture.ask<wire.TicketResponse>("/api/ui/ticket", { method: "POST" })).body.ticket;

test("a log is read by rows, and a long line is cut between characters", async () => {
  expect(await rows("from=20000&count=300")).toEqual({
    from: 20_000,
    rows: LINES.slice(20_000, 20_300),
    total_rows: 30_004,
  });
  expect((await rows("from=30000")).rows.join("")).toBe(LONG);
  expect((await rows("from=40000")).rows).toEqual([]);
});

test("a search passes over colours, and goes on from the top", async () => {
  expect((await rows("find=LINE+2999&from=3000")).from).toBe(29_990);
  expect((await rows("find=line+7+&from=3000")).from).toBe(7);
  expect((await rows("find=absent")).rows).toEqual([]);
});

test.each([
  "secret.log",
  ".rbs/daemon.log",
  ".rbs/testlogs/../daemon.log",
  ".rbs/testlogs/..\\daemon.log",
  `${FOLDER}/test.outputs/notes.txt`,
  `${FOLDER}/link.log`,
  `${FOLDER}/root/secret.log`,
  `${FOLDER}/folder.log`,
])("%s is not served as a log", async (log) => {
  expect((await fixture.ask(`/api/ui/test-log?${new URLSearchParams({ log })}`)).status).toBe(403);
});

test("a log that is gone, and a report that is not XML, are named", async () => {
  expect((await fixture.ask(`/api/ui/test-log?log=${FOLDER}/gone.log`)).status).toBe(404);
  expect((await fixture.ask(`/api/ui/test-cases?log=${FOLDER}/test.log`)).body.code).toBe("BAD_REPORT");
});

test("a ticket gives one pass, which opens only what the page reads", async () => {
  const ticket = await newTicket();
  expect((await fixture.ask("/api/ui/graph", withSecret(ticket))).status).toBe(401);
  const { pass } = (await fixture.ask<wire.PassResponse>("/api/ui/pass", withSecret(ticket, "POST"))).body;
  expect((await fixture.ask("/api/ui/pass", withSecret(ticket, "POST"))).status).toBe(401);
  const opened: string[] = [];
  for (const { method, path } of ROUTES) {
    if ((await fixture.ask(path, withSecret(pass, method))).status !== 401) opened.push(`${method} ${path}`);
  }
  const read = ["query", "target", "ui/last-build", "explain", "ui/test-cases", "ui/test-log", "ui/graph"];
  expect(opened).toEqual(read.map((name) => `GET /api/${name}`));
  expect((await fixture.connect({ headers: withSecret(pass).headers })).status).toBe(401);
  const foreign = { headers: { ...withSecret(pass).headers, origin: "https://other.example.org" } };
  expect((await fixture.ask("/api/ui/graph", foreign)).status).toBe(403);
  expect(fixture.log.join()).not.toMatch(new RegExp(`${ticket}|${pass}`));
});

test("a ticket expires", async () => {
  const ticket = await newTicket();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 11 * 60_000 });
  expect((await fixture.ask("/api/ui/pass", withSecret(ticket, "POST"))).status).toBe(401);
});

test("the page is kept from other hosts, and nothing beside it is open", async () => {
  expect((await fixture.ask("/ui", { headers: { host: "other.example.org" } })).status).toBe(403);
  for (const path of ["/ui/", "/ui/../api/ui/graph"])
    expect((await fixture.ask(path, { headers: { authorization: undefined } })).status).toBe(401);
});
