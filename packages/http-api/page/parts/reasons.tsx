import type { Reason } from "@rbs/editor-sdk/schemas";
import { targetLink } from "../place.js";
import { count } from "../wording.js";
import { Prose } from "./notices.js";

export function Reasons({ of, omitted = 0 }: { of: readonly Reason[]; omitted?: number }) {
  return (
    <ul class="reasons">
      {of.map(({ text, madeBy, causes = [], via = [] }, index) => (
        <li key={index}>
          <Prose text={text} />
          {madeBy && !text.includes(madeBy) && (
            <span class="muted">
              , made by <a href={targetLink(madeBy)}>{madeBy}</a>
            </span>
          )}
          {via.length > 0 && <span class="muted">, through {via.join(" → ")}</span>}
          {causes.length > 0 && <Reasons of={causes} />}
        </li>
      ))}
      {omitted > 0 && <li class="muted">and {count(omitted, "more reason")}</li>}
    </ul>
  );
}
