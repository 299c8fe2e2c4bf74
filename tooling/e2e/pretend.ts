import { onTestFinished } from "vitest";

/** Until the test ends, code that asks `process.platform` takes its branch for `system`. Node itself does not change. */
export function pretendToBe(system: NodeJS.Platform): void {
  const real = process.platform;
  Object.defineProperty(process, "platform", { value: system });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: real }));
}
