import type { Diagnostic, TestLogResponse } from "@rbs/editor-sdk/schemas";
import { useEffect, useState } from "preact/hooks";
import { ask, diagnosticOf, useAnswer } from "../api.js";
import { Search } from "../parts/controls.js";
import { Problems } from "../parts/notices.js";
import { Rows } from "../parts/rows.js";
import { TerminalText } from "../parts/terminal-text.js";
import { count } from "../wording.js";

const ROW_HEIGHT = 19;
const BLOCK = 200;

/** Holds only the rows near those in sight, and so leaves searching to the server. */
export function Log({ path }: { path: string }) {
  const { value, error } = useAnswer("ui/test-log", { log: path, count: 1 }, undefined);
  const [find, setFind] = useState("");
  const [reveal, setReveal] = useState<{ row: number; centre: boolean }>();
  const [miss, setMiss] = useState<string>();
  const total = value?.total_rows ?? 0;
  const found = reveal?.centre ? reveal.row : undefined;

  const findNext = async (text: string): Promise<void> => {
    try {
      const { from, rows } = await ask("ui/test-log", { log: path, find: text, from: (found ?? -1) + 1, count: 1 });
      setMiss(rows.length === 0 ? "Not found" : undefined);
      if (rows.length > 0) setReveal({ row: from, centre: true });
    } catch (failure) {
      setMiss(diagnosticOf(failure).message);
    }
  };
  if (error) return <Problems of={[error]} />;
  return (
    <section class="card column fill">
      <div class="inline toolbar">
        <h2>Log</h2>
        <small class="muted cut">{value && `${count(total, "line")} · ${path}`}</small>
        <small class="bad end" role="status">
          {miss}
        </small>
        <Search name="Find in the log" value={find} onInput={setFind} onEnter={(text) => text && void findNext(text)} />
        <button type="button" onClick={() => setReveal({ row: total - 1, centre: false })}>
          End
        </button>
      </div>
      {value && total === 0 && <p class="muted">The test printed nothing.</p>}
      <Rows
        count={total}
        rowHeight={ROW_HEIGHT}
        reveal={reveal}
        attributes={{ class: "rows log", role: "region", "aria-label": "Log" }}
      >
        {(rows) => rows.length > 0 && <Lines path={path} rows={rows} found={found} digits={String(total).length} />}
      </Rows>
    </section>
  );
}

function Lines({
  path,
  rows,
  found,
  digits,
}: {
  path: string;
  rows: readonly number[];
  found: number | undefined;
  digits: number;
}) {
  const from = Math.max(0, Math.floor(rows[0]! / BLOCK) - 1) * BLOCK;
  const [held, setHeld] = useState<TestLogResponse>();
  const [error, setError] = useState<Diagnostic>();
  useEffect(() => {
    const controller = new AbortController();
    setError(undefined);
    ask("ui/test-log", { log: path, from, count: 3 * BLOCK }, controller.signal).then(
      setHeld,
      (failure: unknown) => controller.signal.aborted || setError(diagnosticOf(failure)),
    );
    return () => controller.abort();
  }, [from]);
  if (error) return <Problems of={[error]} />;
  return (
    <>
      {rows.map((row) => (
        <div key={row} class={row === found ? "found" : ""} data-number={String(row + 1).padStart(digits)}>
          <TerminalText text={held?.rows[row - held.from] ?? ""} />
        </div>
      ))}
    </>
  );
}
