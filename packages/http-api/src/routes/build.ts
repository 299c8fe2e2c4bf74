import * as wire from "@rbs/editor-sdk/schemas";
import type { BuildRequest, Listener, WorkspaceEvent } from "@rbs/workspace";
import type { EventStream } from "../event-stream.js";
import { type Call, jsonRoute, type Route, streamRoute } from "../route.js";
import { flagWords } from "./flag-words.js";

/** A build does not wait for its client. Beyond this, events are counted and dropped. */
const LONGEST_BACKLOG = 1 << 20;

type Command = "build" | "test";

export const BUILD_ROUTES: readonly Route[] = (["build", "test"] as const).flatMap((command) => {
  const summary = command === "build" ? "Build targets" : "Build and run tests";
  const shared = {
    method: "POST",
    input: command === "build" ? wire.buildRequest : wire.testRequest,
    aliases: { targets: "patterns" },
    builds: true,
  } as const;
  return [
    jsonRoute({ ...shared, path: `/api/${command}`, summary, output: wire.buildResponse }, (input, call) =>
      execute(command, requestOf(command, input, call), call),
    ),
    streamRoute(
      { ...shared, path: `/api/${command}/stream`, summary: `${summary}, with events`, output: wire.buildEvent },
      async (input, call, stream) => {
        const request = requestOf(command, input, call);
        stream.open();
        const { onEvent, reportMissed } = relayTo(stream);
        const result = await execute(command, request, call, onEvent);
        reportMissed();
        return { type: "done" as const, ...result };
      },
    ),
  ];
});

function requestOf(command: Command, input: wire.TestRequest, { requests }: Call): BuildRequest {
  const { patterns = [], stream_output, ...flags } = input;
  const testOutput = stream_output === undefined ? undefined : stream_output ? "streamed" : "summary";
  return requests.build(command, patterns, flagWords({ ...flags, test_output: testOutput }));
}

async function execute(
  command: Command,
  request: BuildRequest,
  { workspace, signal }: Call,
  onEvent?: Listener["onEvent"],
): Promise<wire.BuildResponse> {
  const { ok, actions, targets, tests, errors } = await workspace[command](request, { signal, onEvent });
  const hasNoTests = command === "test" && errors.length === 0 && tests.length === 0;
  const noTests = { code: "NO_TESTS", message: `no test matches \`${request.patterns.join(" ")}\`` };
  return { ok, actions, targets, tests, errors: hasNoTests ? [noTests] : errors };
}

function relayTo(stream: EventStream<wire.BuildEvent>) {
  let count = 0;
  const reportMissed = (): void => {
    if (count > 0) void stream.send({ type: "missed", count });
    count = 0;
  };
  const onEvent = (event: WorkspaceEvent): void => {
    // No client can ask for one.
    if (event.type === "profile") return;
    if (stream.backlog > LONGEST_BACKLOG) {
      count++;
    } else {
      reportMissed();
      void stream.send(event);
    }
  };
  return { onEvent, reportMissed };
}
