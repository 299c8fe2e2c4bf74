import { useMemo, useRef, useState } from "preact/hooks";
import { useSize } from "../parts/use-size.js";
import { linkTo, targetLink } from "../place.js";
import { splitLabel } from "../wording.js";
import { type Node, roleOf } from "./graph.js";
import { BOX_HEIGHT, layOut } from "./layout.js";

const MARGIN = 20;

export function Drawing({ centre }: { centre: Node }) {
  const element = useRef<HTMLDivElement>(null);
  const room = useSize(element).width - 2 * MARGIN;
  const { boxes, edges, boxWidth, width, height } = useMemo(() => layOut(centre, room), [centre, room]);
  const [pointed, setPointed] = useState<Node>();
  const lit = boxes.some(({ node }) => node && node === pointed) ? pointed : centre;
  return (
    <div class="drawing" ref={element} role="group" aria-label="Graph">
      <div style={{ width, height }}>
        <svg width={width} height={height} aria-hidden="true">
          {edges.map(([from, to], index) => {
            const [x1, y1, x2, y2] = [from.x + boxWidth, from.y + BOX_HEIGHT / 2, to.x - 1, to.y + BOX_HEIGHT / 2];
            const bend = (x1 + x2 - 6) / 2;
            const path = `M${x1} ${y1}C${bend} ${y1} ${bend} ${y2} ${x2 - 6} ${y2}h6m-4 -3.5l4 3.5l-4 3.5`;
            return <path key={index} d={path} class={from.node === lit || to.node === lit ? "lit" : ""} />;
          })}
        </svg>
        {boxes.map(({ node, more, distance, x, y }) => {
          const style = { left: x, top: y, width: boxWidth, height: BOX_HEIGHT };
          if (!node) {
            return (
              <a key={x} class="box more" style={style} href={listingLink(centre, distance)}>
                {more.toLocaleString("en")} more
              </a>
            );
          }
          const [folder, name] = splitLabel(node.label);
          return (
            <a
              key={node.label}
              class={`box ${roleOf(node)}`}
              style={style}
              href={targetLink(node.label)}
              title={`${node.label} (${node.kind})`}
              aria-label={node.label}
              aria-current={node === centre ? "true" : undefined}
              onPointerEnter={() => setPointed(node)}
              onPointerLeave={() => setPointed(undefined)}
              onFocus={() => setPointed(node)}
              onBlur={() => setPointed(undefined)}
            >
              <strong class="cut">{name}</strong>
              <small class="muted cut">{folder.slice(0, -1)}</small>
            </a>
          );
        })}
      </div>
    </div>
  );
}

/** Lists all that is within a distance of the target, on one side. */
function listingLink({ label }: Node, distance: number): string {
  const quoted = label.includes('"') ? `'${label}'` : `"${label}"`;
  const run = distance < 0 ? `rdeps(//..., ${quoted}, ${-distance})` : `deps(${quoted}, ${distance})`;
  return linkTo({ view: "targets", fields: { label, run } });
}
