import type * as wire from "@rbs/editor-sdk/schemas";
import { useEffect, useState } from "preact/hooks";

/** Storage belongs to one port, where a cookie would go to every port of the host. */
const PASS_KEY = "rbs-pass";

interface Answers {
  "ui/graph": wire.GraphResponse;
  query: wire.QueryResponse;
  target: wire.Target;
  explain: wire.Explanation;
  "ui/last-build": wire.LastBuildResponse;
  "ui/test-cases": wire.TestCasesResponse;
  "ui/test-log": wire.TestLogResponse;
}

type Input = Readonly<Record<string, string | number | boolean | undefined>>;

class Refusal extends Error {
  constructor(readonly diagnostic: wire.Diagnostic) {
    super(diagnostic.message);
  }
}

export function diagnosticOf(error: unknown): wire.Diagnostic {
  if (error instanceof Refusal) return error.diagnostic;
  return { code: "UNREACHABLE", message: "the server does not answer", hint: "start it with `rbs ui`" };
}

let unstoredPass: string | undefined;

function pass(): string {
  try {
    return unstoredPass ?? localStorage.getItem(PASS_KEY) ?? "";
  } catch {
    return "";
  }
}

async function call<Body>(path: string, secret: string, init: RequestInit): Promise<Body> {
  const response = await fetch(`api/${path}`, { ...init, headers: { authorization: `Bearer ${secret}` } });
  const body: unknown = await response.json();
  if (response.ok) return body as Body;
  const { error, ...rest } = body as wire.ErrorBody;
  throw new Refusal({ message: error, ...rest });
}

export async function signIn(ticket: string): Promise<void> {
  try {
    unstoredPass = (await call<wire.PassResponse>("ui/pass", ticket, { method: "POST" })).pass;
    localStorage.setItem(PASS_KEY, unstoredPass);
    unstoredPass = undefined;
  } catch {
    // A used ticket leaves the pass that it gave, and without storage the pass lasts as long as the tab.
  }
}

export function ask<Path extends keyof Answers>(
  path: Path,
  input: Input,
  signal?: AbortSignal,
): Promise<Answers[Path]> {
  const given = Object.entries(input).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return call(`${path}?${new URLSearchParams(given).toString()}`, pass(), { signal });
}

/** Neither is there while it loads. */
export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: wire.Diagnostic;
}

/** Asks nothing without an `input`. A new `revision` asks again, and the old answer stays until the new one is there. */
export function useAnswer<Path extends keyof Answers>(
  path: Path,
  input: Input | undefined,
  revision: unknown,
): Answer<Answers[Path]> {
  const question = JSON.stringify(input);
  const [last, setLast] = useState<Answer<Answers[Path]> & { question?: string }>({});
  useEffect(() => {
    if (!input) return undefined;
    const controller = new AbortController();
    ask(path, input, controller.signal).then(
      (value) => setLast({ question, value }),
      (error: unknown) => controller.signal.aborted || setLast({ question, error: diagnosticOf(error) }),
    );
    return () => controller.abort();
  }, [question, revision]);
  return last.question === question ? last : {};
}
