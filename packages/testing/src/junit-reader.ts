import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import { escapeAttribute, escapeText, withoutControls } from "./xml.js";

const MOST_MESSAGE_LENGTH = 200;

export interface FailedCase {
  readonly name: string;
  /** The first line of what the report says. */
  readonly message: string;
}

export type JunitReading =
  | { readonly ok: true; readonly failed: readonly FailedCase[]; readonly suites: readonly string[] }
  | { readonly ok: false; readonly problem: string };

/** Reads what a test wrote, which may be anything. Load this file lazily: most commands read no report. */
export function readJunit(text: string): JunitReading {
  try {
    const root = parseReport(text);
    if (root?.name !== "testsuites" && root?.name !== "testsuite")
      return { ok: false, problem: "its root is neither <testsuites> nor <testsuite>" };
    return { ok: true, failed: failedIn(root), suites: suitesIn(root) };
  } catch (error) {
    return { ok: false, problem: firstLine((error as Error).message) };
  }
}

export function parseReport(text: string): XmlElement | null {
  // Test frameworks copy colour codes into their reports, plain or as references.
  const tolerable = withoutControls(text).replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) =>
    Number(`0${digits}`) < 32 && ![9, 10, 13].includes(Number(`0${digits}`)) ? "\ufffd" : reference,
  );
  return parseXml(tolerable, { ignoreUndefinedEntities: true }).root;
}

export function elementsIn({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}

function failedIn(element: XmlElement): FailedCase[] {
  if (element.name !== "testcase") return elementsIn(element).flatMap(failedIn);
  const fault = elementsIn(element).find(({ name }) => name === "failure" || name === "error");
  if (!fault) return [];
  return [{ name: nameOfCase(element), message: firstLine(fault.attributes.message || fault.text) }];
}

export function nameOfCase({ attributes: { classname, name = "(unnamed)" } }: XmlElement): string {
  return classname && classname !== name ? `${classname}.${name}` : name;
}

/** Cases that stand directly in `<testsuites>` get a suite. */
function suitesIn(root: XmlElement): string[] {
  if (root.name === "testsuite") return [serialise(root)];
  const named = (wanted: string): XmlElement[] => elementsIn(root).filter(({ name }) => name === wanted);
  const loose = named("testcase");
  const counts = { tests: String(loose.length), failures: String(loose.flatMap(failedIn).length) };
  const holders = loose.length > 0 ? [new XmlElement("testsuite", { name: "tests", ...counts }, loose)] : [];
  return [...named("testsuite"), ...holders].map(serialise);
}

function serialise({ name, attributes, children }: XmlElement): string {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escapeAttribute(value)}"`)];
  const inner = children.map((child) =>
    child instanceof XmlElement ? serialise(child) : child instanceof XmlText ? escapeText(child.text) : "",
  );
  return inner.length > 0 ? `<${start.join(" ")}>${inner.join("")}</${name}>` : `<${start.join(" ")}/>`;
}

function firstLine(text: string): string {
  const [line = ""] = text.trim().split("\n", 1);
  return line.length > MOST_MESSAGE_LENGTH ? `${line.slice(0, MOST_MESSAGE_LENGTH)}...` : line.trimEnd();
}
