import type { ComponentChildren } from "preact";
import { useId, useMemo, useState } from "preact/hooks";
import { go } from "../place.js";
import { Rows } from "./rows.js";

export const ROW_HEIGHT = 30;
const STEPS: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

interface Props<Item> {
  readonly name: string;
  readonly items: readonly Item[];
  /** The index of the item that is shown, or -1. With it, an arrow key follows a link; without it, Enter does. */
  readonly selected?: number;
  readonly link: (item: Item) => string;
  readonly children: (item: Item) => ComponentChildren;
}

/** A list of any length, which is one stop for Tab. */
export function LinkList<Item>({ name, items, selected, link, children }: Props<Item>) {
  const id = useId();
  const [cursor, setCursor] = useState(-1);
  const active = selected ?? cursor;
  const reveal = useMemo(() => ({ row: active }), [active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === "Enter" ? 0 : STEPS[event.key];
    const next = Math.max(0, Math.min(items.length - 1, active + (step ?? 0)));
    if (step === undefined || items.length === 0) return;
    event.preventDefault();
    if (selected === undefined && step !== 0) setCursor(next);
    else go(link(items[next]!), { replace: step !== 0 });
  };
  const attributes = {
    class: "rows list",
    role: "listbox",
    "aria-label": name,
    "aria-activedescendant": active < 0 ? undefined : `${id}-${active}`,
    onKeyDown,
  } as const;
  return (
    <Rows count={items.length} rowHeight={ROW_HEIGHT} reveal={reveal} attributes={attributes}>
      {(rows) =>
        rows.map((row) => (
          <a
            key={row}
            id={`${id}-${row}`}
            href={link(items[row]!)}
            role="option"
            tabIndex={-1}
            aria-selected={row === active}
            aria-posinset={row + 1}
            aria-setsize={items.length}
          >
            {children(items[row]!)}
          </a>
        ))
      }
    </Rows>
  );
}
