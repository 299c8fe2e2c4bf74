import type { Diagnostic } from "@rbs/editor-sdk/schemas";
import type { ComponentChildren } from "preact";
import { count } from "../wording.js";
import { TerminalText } from "./terminal-text.js";

const MOST_PROBLEMS = 20;
const MOST_DETAIL_LENGTH = 50_000;
/** They fill lines and say little. The whole path is in the tooltip. */
const OUTPUT_FOLDERS = /^\.rbs\/bin\/.*\//;

/** A message of RBS, which puts names in backticks. */
export function Prose({ text }: { text: string }) {
  return (
    <>
      {text.split(/`([^`]+)`/).map((part, index) =>
        index % 2 === 1 ? (
          <code key={index} title={part}>
            {part.replace(OUTPUT_FOLDERS, "…/")}
          </code>
        ) : (
          part
        ),
      )}
    </>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <h2>{title}</h2>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Problems({ of }: { of: readonly Diagnostic[] }) {
  return (
    <>
      {of.slice(0, MOST_PROBLEMS).map(({ message, location, detail, hint }, index) => (
        <div key={index} class="problem" role="alert">
          <strong>
            <Prose text={message} />
          </strong>
          {location && <code class="muted">{`${location.file}:${location.line}`}</code>}
          {detail && (
            <pre tabIndex={0}>
              <TerminalText text={withoutMiddle(detail)} />
            </pre>
          )}
          {hint && (
            <span>
              <Prose text={hint} />
            </span>
          )}
        </div>
      ))}
      {of.length > MOST_PROBLEMS && <p class="muted">and {count(of.length - MOST_PROBLEMS, "more error")}</p>}
    </>
  );
}

function withoutMiddle(text: string): string {
  const half = MOST_DETAIL_LENGTH / 2;
  return text.length > MOST_DETAIL_LENGTH ? `${text.slice(0, half)}\n…\n${text.slice(-half)}` : text;
}
