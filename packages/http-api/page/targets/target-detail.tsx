import type { BuildRecord } from "@rbs/editor-sdk/schemas";
import { useAnswer } from "../api.js";
import { Label } from "../parts/controls.js";
import { LinkList, ROW_HEIGHT } from "../parts/link-list.js";
import { Problems } from "../parts/notices.js";
import { Reasons } from "../parts/reasons.js";
import { Status } from "../parts/status.js";
import { linkTo, targetLink } from "../place.js";
import { count, duration, moment } from "../wording.js";
import { Attributes } from "./attributes.js";
import { Drawing } from "./drawing.js";
import { type Graph, isFile, type Node, roleOf } from "./graph.js";

const MOST_ACTIONS = 20;
const MOST_ROWS = 8.5;

interface Props {
  readonly label: string;
  readonly graph: Graph;
  readonly tests: BuildRecord["tests"];
  readonly revision: number;
}

export function TargetDetail({ label, graph, tests, revision }: Props) {
  const { value: target, error } = useAnswer("target", { label }, revision);
  // The label may be a short one, such as `//app`.
  const node = graph.byLabel.get(target?.label ?? label);
  const known = node ?? target;
  const test = tests.find((one) => one.label === known?.label);
  const { name: _name, ...attributes } = target?.attributes ?? {};
  return (
    <main class="detail">
      <header class="heading">
        <h1>
          <Label text={known?.label ?? label} />
        </h1>
        {known && <span class={`chip ${roleOf(known)}`}>{known.kind}</span>}
        {test && (
          <a class="inline" href={linkTo({ view: "tests", fields: { label: test.label } })}>
            <Status of={test.status} /> {test.status}
          </a>
        )}
        {target?.location && (
          <span class="muted end">
            Declared at <code>{target.location}</code>
          </span>
        )}
      </header>
      {error && <Problems of={[error]} />}
      {node && <Drawing centre={node} />}
      {known && (
        <div class="cards" key={known.label}>
          {!isFile(known) && <LastRun label={known.label} revision={revision} />}
          {!isFile(known) && (
            <section class="card">
              <h2>Attributes</h2>
              <Attributes of={attributes} graph={graph} />
              {target && Object.keys(attributes).length === 0 && <p class="muted">It sets none.</p>}
            </section>
          )}
          {node && <Neighbours title="Dependents" nodes={node.dependents} />}
          {node && <Neighbours title="Dependencies" nodes={node.deps} />}
        </div>
      )}
    </main>
  );
}

export function TargetRow({ target }: { target: { label: string; kind: string } }) {
  return (
    <>
      <i class={`dot ${roleOf(target)}`} />
      <Label text={target.label} />
      <small class="muted end kind">{target.kind}</small>
    </>
  );
}

function Neighbours({ title, nodes }: { title: string; nodes: readonly Node[] }) {
  return (
    <section class="card">
      <h2>
        {title} <span class="muted">{nodes.length.toLocaleString("en")}</span>
      </h2>
      <div class="column flush" style={{ height: Math.min(nodes.length, MOST_ROWS) * ROW_HEIGHT }}>
        {nodes.length > 0 && (
          <LinkList name={title} items={nodes} link={({ label }) => targetLink(label)}>
            {(node) => <TargetRow target={node} />}
          </LinkList>
        )}
      </div>
      {nodes.length === 0 && <p class="muted">None.</p>}
    </section>
  );
}

function LastRun({ label, revision }: { label: string; revision: number }) {
  const { value, error } = useAnswer("explain", { label }, revision);
  const actions = value?.actions ?? [];
  return (
    <section class="card">
      <h2>Why it last ran</h2>
      {error && <Problems of={[error]} />}
      {value && actions.length === 0 && <p class="muted">No action has run for it here.</p>}
      {actions.slice(0, MOST_ACTIONS).map(({ label: owner, description, ran, cached }, index) => (
        <div key={index} class="occasion">
          <div class="inline">
            <Status of={!ran ? "cached" : ran.ok ? "ran" : "failed"} />
            <span class="cut">{description}</span>
            {owner !== label && <a href={targetLink(owner)}>{owner}</a>}
            {ran && <small class="muted end">{`${duration(ran.durationMs)} · ${moment(ran.time)}`}</small>}
          </div>
          {ran && <Reasons of={ran.reasons} omitted={ran.omitted} />}
          {cached && <p class="muted">A cache gave its result at {moment(cached.time)}:</p>}
          {cached && <Reasons of={cached.reasons} omitted={cached.omitted} />}
        </div>
      ))}
      {actions.length > MOST_ACTIONS && <p class="muted">and {count(actions.length - MOST_ACTIONS, "more action")}</p>}
    </section>
  );
}
