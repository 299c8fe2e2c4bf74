import { Fragment } from "preact";
import { useState } from "preact/hooks";
import { targetLink } from "../place.js";
import type { Graph } from "./graph.js";

const [FIRST_ITEMS, FURTHER_ITEMS] = [6, 200];

export function Attributes({ of, graph }: { of: object; graph: Graph }) {
  return (
    <dl class="attributes">
      {Object.entries(of).map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>
            <Value of={value} graph={graph} />
          </dd>
        </Fragment>
      ))}
    </dl>
  );
}

function Value({ of, graph }: { of: unknown; graph: Graph }) {
  const [shown, setShown] = useState(FIRST_ITEMS);
  if (typeof of === "string" && of !== "") return graph.byLabel.has(of) ? <a href={targetLink(of)}>{of}</a> : <>{of}</>;
  if (of === null || typeof of === "boolean") return <>{of === null ? "None" : of ? "True" : "False"}</>;
  if (typeof of !== "object" || Object.keys(of).length === 0) return <span class="muted">{JSON.stringify(of)}</span>;
  if (!Array.isArray(of)) return <Attributes of={of} graph={graph} />;
  return (
    <>
      {of.slice(0, shown).map((item: unknown, index) => (
        <div key={index}>
          <Value of={item} graph={graph} />
        </div>
      ))}
      {of.length > shown && (
        <button type="button" onClick={() => setShown(shown + FURTHER_ITEMS)}>
          {(of.length - shown).toLocaleString("en")} more
        </button>
      )}
    </>
  );
}
