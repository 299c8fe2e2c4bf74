import type { BuildRecord, GraphResponse, Target } from "@rbs/editor-sdk/schemas";
import { useMemo } from "preact/hooks";
import { type Answer, useAnswer } from "../api.js";
import { Search } from "../parts/controls.js";
import { LinkList } from "../parts/link-list.js";
import { Empty, Problems, Prose } from "../parts/notices.js";
import { type Fields, go, targetLink } from "../place.js";
import { count, matcher } from "../wording.js";
import { type Graph, linkGraph } from "./graph.js";
import { TargetDetail, TargetRow } from "./target-detail.js";

/** A call, a wildcard, or an operator between words. */
const QUERY = /\w\(|\.\.\.|:(?:all|\*)$|\s(?:[-+^]|union|intersect|except)\s/;

interface Props {
  /** `q` is what is typed, and `run` the query that Enter has sent. */
  readonly fields: Fields;
  readonly graph: Answer<GraphResponse>;
  readonly tests: BuildRecord["tests"];
  readonly revision: number;
}

export function TargetsView({ fields, graph: answer, tests, revision }: Props) {
  const { run, q = run ?? "" } = fields;
  const graph = useMemo(() => answer.value && linkGraph(answer.value), [answer.value]);
  const queried = useAnswer("query", run ? { query: run, keep_going: true } : undefined, revision);
  const found = useMemo(() => (graph ? search(graph, q) : []), [graph, q]);
  const items: readonly Target[] = run ? (queried.value?.targets ?? []) : found;
  const suggested = useMemo(() => graph && mostConnected(graph), [graph]);
  const label = fields.label ?? suggested;
  const selected = useMemo(() => items.findIndex((item) => item.label === label), [items, label]);

  if (answer.error) return <main class="detail">{<Problems of={[answer.error]} />}</main>;
  if (!graph || !answer.value) return <Empty title="Loading the graph…" />;
  const { errors } = answer.value;
  if (label === undefined) {
    return (
      <main class="detail">
        <Problems of={errors} />
        <Empty title="No targets yet">
          <Prose text="`rbs init` writes BUILD files for a project." />
        </Empty>
      </main>
    );
  }
  const awaitsEnter = !run && found.length === 0 && QUERY.test(q);
  const isRunning = run && !queried.value && !queried.error;
  const onEnter = (text: string): void => {
    const isQuery = QUERY.test(text) || (found.length === 0 && /^(?:\/\/|@|:)/.test(text));
    if (isQuery) go({ view: "targets", fields: { label: fields.label, run: text } });
    else if (found[0]) go(targetLink(found[0].label));
  };
  return (
    <div class="split">
      <aside>
        <Search
          name="Search, or query: deps(//app)"
          value={q}
          onInput={(text) => go({ view: "targets", fields: { label: fields.label, q: text } }, { replace: true })}
          onEnter={onEnter}
        />
        <p class="tally" role="status">
          {awaitsEnter ? "Press Enter to run the query" : isRunning ? "Running…" : count(items.length, "target")}
        </p>
        {errors.length > 0 && (
          <details class="faults">
            <summary class="bad">{count(errors.length, "error")} while loading</summary>
            <Problems of={errors} />
          </details>
        )}
        {queried.error && <Problems of={[queried.error]} />}
        <LinkList name="Targets" items={items} selected={selected} link={(item) => targetLink(item.label)}>
          {(item) => <TargetRow target={item} />}
        </LinkList>
      </aside>
      <TargetDetail label={label} graph={graph} tests={tests} revision={revision} />
    </div>
  );
}

/** Files are listed only when they are looked for. */
function search({ rules, files }: Graph, text: string): readonly Target[] {
  const matches = matcher(text);
  const nodes =
    text.trim() === "" ? rules : [...rules, ...files].filter(({ label, kind }) => matches(`${label} ${kind}`));
  return nodes.map(({ label, kind }) => ({ label, kind }));
}

/** Where to start: the target with the most to show. */
function mostConnected({ rules }: Graph): string | undefined {
  const score = ({ deps, dependents }: Graph["rules"][number]): number => (deps.length + 1) * (dependents.length + 1);
  return rules.length === 0 ? undefined : rules.reduce((best, node) => (score(node) > score(best) ? node : best)).label;
}
