import type { BuildRecord } from "@rbs/editor-sdk/schemas";
import { useMemo } from "preact/hooks";
import { Label, Search, Tabs } from "../parts/controls.js";
import { LinkList } from "../parts/link-list.js";
import { Empty, Prose } from "../parts/notices.js";
import { byUrgency, Status } from "../parts/status.js";
import { type Fields, go, linkTo, targetLink } from "../place.js";
import { duration, matcher, moment } from "../wording.js";
import { Cases } from "./cases.js";
import { Log } from "./log.js";

type Test = BuildRecord["tests"][number];

const MOST_FAILED_LOGS = 20;

export function TestsView({ fields, build }: { fields: Fields; build: BuildRecord | undefined }) {
  const tests = useMemo(() => build?.tests.toSorted(byUrgency) ?? [], [build]);
  const items = useMemo(() => {
    const matches = matcher(fields.q ?? "");
    return tests.filter(({ label, status }) => matches(`${label} ${status}`));
  }, [tests, fields.q]);
  if (!build) {
    return (
      <Empty title="No test results">
        <Prose text="No test has run yet. Run `rbs test //...`, and its results appear here." />
      </Empty>
    );
  }
  const test = fields.label ? tests.find(({ label }) => label === fields.label) : (items[0] ?? tests[0]);
  const tally = [...new Set(tests.map(({ status }) => status))].map(
    (status) => `${tests.filter((one) => one.status === status).length.toLocaleString("en")} ${status}`,
  );
  return (
    <div class="split">
      <aside>
        <Search
          name="Filter tests"
          value={fields.q}
          onInput={(q) => go({ view: "tests", fields: { ...fields, q } }, { replace: true })}
        />
        <p class="tally">{[...tally, moment(build.time)].join(" · ")}</p>
        <LinkList
          name="Tests"
          items={items}
          selected={test ? items.indexOf(test) : -1}
          link={({ label }) => linkTo({ view: "tests", fields: { q: fields.q, label } })}
        >
          {({ status, label, cached, durationMs }) => (
            <>
              <Status of={status} />
              <Label text={label} />
              <small class="muted end">{cached ? "cached" : duration(durationMs)}</small>
            </>
          )}
        </LinkList>
      </aside>
      {test ? (
        <TestDetail test={test} fields={{ ...fields, label: test.label }} time={build.time} />
      ) : (
        <Empty title="No result">
          <code>{fields.label}</code> was not among the last tests.
        </Empty>
      )}
    </div>
  );
}

function TestDetail({ test, fields, time }: { test: Test; fields: Fields; time: number }) {
  const { label, status, cached, durationMs, failedLogs = [] } = test;
  const logs = [...new Set([test.log, ...failedLogs.slice(0, MOST_FAILED_LOGS)])];
  const folder = test.log.slice(0, test.log.lastIndexOf("/") + 1);
  const log = logs.find((path) => path === folder + fields.log) ?? test.log;
  const linkWith = (more: Fields): string => linkTo({ view: "tests", fields: { ...fields, ...more } });
  return (
    <main class="detail">
      <header class="heading">
        <Status of={status} />
        <h1>
          <Label text={label} />
        </h1>
        <span class="muted">{`${status} in ${duration(durationMs)}${cached ? ", cached" : ""}`}</span>
        <a class="end" href={targetLink(label)}>
          Show in the graph
        </a>
      </header>
      {logs.length > 1 && (
        <Tabs
          name="Attempts"
          tabs={logs.map((path) => ({
            title: path.slice(folder.length),
            link: linkWith({ log: path.slice(folder.length), case: undefined }),
            isCurrent: path === log,
          }))}
        />
      )}
      <Cases
        key={`cases ${log}`}
        log={log}
        time={time}
        chosen={fields.case}
        link={(name) => linkWith({ case: name })}
      />
      <Log key={`${log} ${time}`} path={log} />
    </main>
  );
}
