import type { ComponentChildren, HTMLAttributes } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useSize } from "./use-size.js";

/** Browsers cannot make an element much taller, so beyond this a pixel of scrolling stands for several. */
const TALLEST = 8_000_000;

interface Props {
  readonly count: number;
  readonly rowHeight: number;
  /** Scrolls to a row whenever this is another object. */
  readonly reveal?: { readonly row: number; readonly centre?: boolean } | undefined;
  readonly attributes: HTMLAttributes<HTMLDivElement>;
  readonly children: (rows: readonly number[]) => ComponentChildren;
}

/** Scrolls through any number of rows, and renders only those in sight. */
export function Rows({ count, rowHeight, reveal, attributes, children }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const { height } = useSize(element);
  const [scrolled, setScrolled] = useState(0);
  const total = count * rowHeight;
  const scale = total > TALLEST ? (total - height) / (TALLEST - height) : 1;
  const top = Math.max(0, Math.min(scrolled * scale, total - height));

  useLayoutEffect(() => {
    if (!reveal || reveal.row < 0 || height === 0) return;
    const start = reveal.row * rowHeight;
    const nearest = Math.min(start, Math.max(top, start + rowHeight - height));
    element.current!.scrollTop = (reveal.centre ? start - height / 2 : nearest) / scale;
    setScrolled(element.current!.scrollTop);
  }, [reveal, height === 0]);

  const first = Math.max(0, Math.floor(top / rowHeight) - 4);
  const end = Math.min(count, Math.ceil((top + height) / rowHeight) + 4);
  return (
    <div {...attributes} ref={element} tabIndex={0} onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}>
      <div class="track" style={{ height: Math.min(total, TALLEST) }}>
        <div style={{ top: top / scale - top + first * rowHeight, "--row": `${rowHeight}px` }}>
          {children(Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index))}
        </div>
      </div>
    </div>
  );
}
