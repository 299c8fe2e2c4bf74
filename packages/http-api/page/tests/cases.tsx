import { useMemo, useState } from "preact/hooks";
import { useAnswer } from "../api.js";
import { Search } from "../parts/controls.js";
import { LinkList, ROW_HEIGHT } from "../parts/link-list.js";
import { Problems } from "../parts/notices.js";
import { byUrgency, Status } from "../parts/status.js";
import { TerminalText } from "../parts/terminal-text.js";
import { duration, matcher } from "../wording.js";

const MOST_ROWS = 5.5;

interface Props {
  readonly log: string;
  readonly time: number;
  /** A place among the sorted cases. Names need not differ. */
  readonly chosen: string | undefined;
  readonly link: (place: string) => string;
}

export function Cases({ log, time, chosen, link }: Props) {
  const { value, error } = useAnswer("ui/test-cases", { log }, time);
  const [filter, setFilter] = useState("");
  const cases = useMemo(() => value?.cases.toSorted(byUrgency).map((one, place) => ({ ...one, place })) ?? [], [value]);
  const items = useMemo(() => {
    const matches = matcher(filter);
    return cases.filter(({ name, status }) => matches(`${name} ${status}`));
  }, [cases, filter]);
  const shown = cases[Number(chosen ?? 0)];
  if (error) return <Problems of={[error]} />;
  return (
    <section class="card">
      <div class="inline toolbar">
        <h2>
          Cases <span class="muted">{value && cases.length.toLocaleString("en")}</span>
        </h2>
        {cases.length > MOST_ROWS && <Search name="Filter cases" value={filter} onInput={setFilter} />}
      </div>
      <div class="column flush" style={{ height: Math.min(cases.length, MOST_ROWS) * ROW_HEIGHT }}>
        <LinkList
          name="Cases"
          items={items}
          selected={shown ? items.indexOf(shown) : -1}
          link={({ place }) => link(String(place))}
        >
          {({ status, name, durationMs }) => (
            <>
              <Status of={status} />
              <span class="cut" title={name}>
                {name}
              </span>
              {durationMs !== undefined && <small class="muted end">{duration(durationMs)}</small>}
            </>
          )}
        </LinkList>
      </div>
      {shown?.message && (
        <pre class="message" tabIndex={0} role="note">
          <TerminalText text={shown.message} />
        </pre>
      )}
    </section>
  );
}
