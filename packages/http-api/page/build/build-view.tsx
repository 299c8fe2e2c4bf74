import type { BuildRecord, Span } from "@rbs/editor-sdk/schemas";
import { useMemo } from "preact/hooks";
import { Label, Search, Tabs } from "../parts/controls.js";
import { LinkList } from "../parts/link-list.js";
import { Empty, Problems, Prose } from "../parts/notices.js";
import { Reasons } from "../parts/reasons.js";
import { Status } from "../parts/status.js";
import { type Fields, go, linkTo, targetLink } from "../place.js";
import { duration, matcher } from "../wording.js";
import { lanesOf } from "./lanes.js";
import { Timeline } from "./timeline.js";

const GROUPS = { ran: "Ran", critical: "Critical path", cached: "Cached" } as const;
type Group = keyof typeof GROUPS;

/** `span` is `TIME-INDEX`, so that a link into one build selects nothing in the next. */
export function BuildView({ fields, build }: { fields: Fields; build: BuildRecord | undefined }) {
  if (build) return <Build fields={fields} build={build} />;
  return (
    <Empty title="Nothing has been built yet">
      <Prose text="Run `rbs build //...`, and its timeline appears here." />
    </Empty>
  );
}

function Build({ fields, build }: { fields: Fields; build: BuildRecord }) {
  const { spans, criticalPath, actions, time } = build;
  const lanes = useMemo(() => lanesOf(build), [time]);
  const groups = useMemo(() => groupsOf(build), [time]);
  const group: Group = fields.show === "critical" || fields.show === "cached" ? fields.show : "ran";
  const items = useMemo(() => {
    const matches = matcher(fields.q ?? "");
    return groups[group].filter((index) => matches(`${spans[index]!.label} ${spans[index]!.description}`));
  }, [group, fields.q]);
  const [linkedTime, linked] = (fields.span ?? "").split("-").map(Number);
  const selected = linkedTime === time ? linked : items[0];
  const linkWith = (more: Fields): string => linkTo({ view: "build", fields: { ...fields, ...more } });
  const spanLink = (index: number): string => linkWith({ span: `${time}-${index}` });
  const figures = {
    Duration: duration(build.durationMs),
    "Critical path": duration(criticalPath.reduce((sum, index) => sum + spans[index]!.durationMs, 0)),
    Ran: actions.run.toLocaleString("en"),
    Cached: actions.cached.toLocaleString("en"),
    Failed: actions.failed.toLocaleString("en"),
  };
  const span = spans[selected ?? -1];
  return (
    <main class="detail">
      <header class="heading">
        <Status of={build.ok ? "passed" : "failed"} />
        <h1 class="cut">{["rbs", build.command, ...build.patterns].join(" ")}</h1>
        <dl class="figures end">
          {Object.entries(figures).map(([name, value]) => (
            <div key={name}>
              <dt class="muted">{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </header>
      <Problems of={build.errors} />
      {lanes.length > 0 && (
        <Timeline build={build} lanes={lanes} selected={selected} onSelect={(index) => go(spanLink(index))} />
      )}
      {spans.length === 0 ? (
        <Empty title="No action ran">{build.ok && "Everything was up to date."}</Empty>
      ) : (
        <div class="cards wide-first fill">
          <section class="card column">
            <div class="inline toolbar">
              <Tabs
                name="Actions to show"
                tabs={Object.entries(GROUPS).map(([show, title]) => ({
                  title: `${title} ${groups[show as Group].length.toLocaleString("en")}`,
                  link: linkWith({ show, span: undefined }),
                  isCurrent: show === group,
                }))}
              />
              <Search name="Filter actions" value={fields.q} onInput={(q) => go(linkWith({ q }), { replace: true })} />
            </div>
            {items.length === 0 && <p class="muted">None.</p>}
            <div class="column flush fill spans">
              <LinkList name="Actions" items={items} selected={items.indexOf(selected ?? -1)} link={spanLink}>
                {(index) => <SpanRow span={spans[index]!} />}
              </LinkList>
            </div>
          </section>
          {span && <SpanDetail span={span} build={build} isCritical={criticalPath.includes(selected!)} />}
        </div>
      )}
    </main>
  );
}

/** What ran is listed with failures first, and then the slowest. */
function groupsOf({ spans, criticalPath }: BuildRecord): Record<Group, readonly number[]> {
  const indexes = [...spans.keys()];
  const failed = (index: number): number => Number(spans[index]!.state === "failed");
  const ran = indexes.filter((index) => spans[index]!.state !== "cached");
  return {
    ran: ran.sort((a, b) => failed(b) - failed(a) || spans[b]!.durationMs - spans[a]!.durationMs),
    critical: criticalPath,
    cached: indexes.filter((index) => spans[index]!.state === "cached"),
  };
}

function SpanRow({ span: { state, label, description, durationMs, reasons = [] } }: { span: Span }) {
  const [reason] = reasons[0]?.causes ?? reasons;
  return (
    <>
      <Status of={state} />
      <Label text={label || description} />
      <span class="muted cut what">{label && description.replace(label, "")}</span>
      <span class="cut why">{reason?.text.replaceAll("`", "")}</span>
      <small class="muted end">{duration(durationMs)}</small>
    </>
  );
}

function SpanDetail({ span, build, isCritical }: { span: Span; build: BuildRecord; isCritical: boolean }) {
  const { label, description, state, startMs, durationMs, remote, reasons = [] } = span;
  return (
    <section class="card scrolls" aria-label="Action">
      <h2 class="wraps">{description}</h2>
      <div class="inline wraps">
        {label && <a href={targetLink(label)}>{label}</a>}
        {isCritical && <span class="chip program">critical path</span>}
        {remote && <span class="chip external">remote</span>}
      </div>
      <p class="muted">
        {state === "cached"
          ? "Taken from the cache"
          : `${state === "ran" ? "Took" : `It ${state} after`} ${duration(durationMs)}`}
        , starting at {duration(startMs)}.{" "}
        {build.tests.some((test) => test.label === label) && (
          <a href={linkTo({ view: "tests", fields: { label } })}>See its results</a>
        )}
      </p>
      {reasons.length > 0 && <h2>{state === "cached" ? "What had changed" : "Why it ran"}</h2>}
      <Reasons of={reasons} />
    </section>
  );
}
