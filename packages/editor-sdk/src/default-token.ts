/** `RBS_TOKEN` in Node, and nothing in a browser. */
export function defaultToken(): string | undefined {
  return typeof process === "undefined" ? undefined : process.env.RBS_TOKEN;
}
