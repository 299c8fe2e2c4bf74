import type { XmlElement } from "@rgrove/parse-xml";

const MOST_MESSAGE_LENGTH = 4000;

export interface TestCase {
  readonly name: string;
  readonly status: "passed" | "failed" | "skipped";
  readonly durationMs?: number | undefined;
  /** Why it failed or was skipped. */
  readonly message?: string | undefined;
}

/** Every case of a JUnit report. Rejects for one that is not XML. */
export async function readTestCases(text: string): Promise<TestCase[]> {
  const { elementsIn, nameOfCase, parseReport } = await import("./junit-reader.js");
  const casesIn = (element: XmlElement): TestCase[] => {
    if (element.name !== "testcase") return elementsIn(element).flatMap(casesIn);
    const child = (...names: string[]) => elementsIn(element).find(({ name }) => names.includes(name));
    const [fault, skip] = [child("failure", "error"), child("skipped")];
    const seconds = Number.parseFloat(element.attributes.time ?? "");
    return [
      {
        name: nameOfCase(element),
        status: fault ? "failed" : skip ? "skipped" : "passed",
        durationMs: Number.isFinite(seconds) ? seconds * 1000 : undefined,
        message: messageOf(fault ?? skip),
      },
    ];
  };
  const root = parseReport(text);
  return root ? casesIn(root) : [];
}

function messageOf(element: XmlElement | undefined): string | undefined {
  const [summary, detail] = [element?.attributes.message?.trim() ?? "", element?.text.trim() ?? ""];
  const message = detail.includes(summary) ? detail : `${summary}\n\n${detail}`.trim();
  return message.length > MOST_MESSAGE_LENGTH ? `${message.slice(0, MOST_MESSAGE_LENGTH)}...` : message || undefined;
}
