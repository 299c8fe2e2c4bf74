const SHAPES = {
  good: "M4.5 8.3 7 10.8 11.5 5.5",
  bad: "M5.3 5.3 10.7 10.7M10.7 5.3 5.3 10.7",
  warn: "M8 4.5V8.5M8 11.3V11.4",
  idle: "M5 8H11",
};

const TONES = {
  passed: "good",
  ran: "good",
  failed: "bad",
  timeout: "bad",
  flaky: "warn",
  stopped: "warn",
  skipped: "idle",
  cached: "idle",
} as const;

/** It differs in shape as well as in colour. */
export function Status({ of }: { of: keyof typeof TONES }) {
  return (
    <svg class={`status ${TONES[of]}`} viewBox="0 0 16 16" role="img" aria-label={of}>
      <circle cx="8" cy="8" r="8" />
      <path d={SHAPES[TONES[of]]} />
    </svg>
  );
}

/** Failures first. */
export function byUrgency(a: { status: keyof typeof TONES }, b: { status: keyof typeof TONES }): number {
  const order = ["bad", "warn", "good", "idle"];
  return order.indexOf(TONES[a.status]) - order.indexOf(TONES[b.status]);
}
