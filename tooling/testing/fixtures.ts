import { call } from "../build/targets.js";

export const shellTest = (name: string, attributes = {}): string =>
  call("sh_test", { name, srcs: [`${name}.sh`], ...attributes });

/** A line of shell that writes a JUnit report. Each case is its name, and a message if it fails. */
export function writesReport(...cases: (readonly [name: string, failure?: string])[]): string {
  const elements = cases.map(
    ([name, failure]) =>
      `<testcase classname='suite' name='${name}'>${failure ? `<failure message='${failure}'/>` : ""}</testcase>`,
  );
  return `echo "<testsuite name='suite'>${elements.join("")}</testsuite>" > "$XML_OUTPUT_FILE"\n`;
}
