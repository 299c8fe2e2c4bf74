/** Reads a query string or a JSON body as a route's input. */
import { didYouMean, RbsError } from "@rbs/base";
import * as z from "zod";

/** Further names of fields, by alias. */
export type Aliases = Readonly<Record<string, string>>;

export interface InputRules<Schema extends z.ZodObject = z.ZodObject> {
  readonly input: Schema;
  readonly aliases?: Aliases | undefined;
}

const SWITCH_VALUES = new Map([
  ...["", "true", "1", "yes", "on"].map((text) => [text, true] as const),
  ...["false", "0", "no", "off"].map((text) => [text, false] as const),
]);

export function fieldsOfQuery(query: URLSearchParams, rules: InputRules): Record<string, unknown> {
  const texts = new Map<string, string[]>();
  for (const [spelling, text] of query) {
    // What libraries add to get past caches.
    if (spelling === "_") continue;
    const name = fieldName(spelling, rules);
    texts.set(name, [...(texts.get(name) ?? []), text]);
  }
  return Object.fromEntries([...texts].map(([name, all]) => [name, convert(name, all, rules.input.shape[name])]));
}

export function fieldsOfBody(body: string, rules: InputRules): Record<string, unknown> {
  const hint = 'send an object, such as {"query": "TODO"}';
  let parsed: unknown;
  try {
    parsed = body.trim() === "" ? {} : JSON.parse(body);
  } catch (cause) {
    throw new RbsError("INVALID_JSON", `the body is not JSON: ${(cause as Error).message}`, { hint });
  }
  if (typeof parsed !== "object" || parsed === null || Array.isArray(parsed)) {
    throw new RbsError("INVALID_JSON", "the body is not a JSON object", { hint });
  }
  const fields: Record<string, unknown> = {};
  for (const [spelling, value] of Object.entries(parsed)) {
    const name = fieldName(spelling, rules);
    if (name in fields) throw badParameter(`\`${name}\` is given twice`);
    if (value !== null) fields[name] = value;
  }
  return fields;
}

export function validate<Schema extends z.ZodObject>(fields: Record<string, unknown>, input: Schema): z.infer<Schema> {
  const result = input.safeParse(fields, { error: describeIssue });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues as [z.core.$ZodIssue];
  const field = input.shape[String(path[0])] as z.ZodType | undefined;
  throw badParameter(`\`${z.core.toDotPath(path)}\` ${message}`, field?.description);
}

function fieldName(spelling: string, { input, aliases = {} }: InputRules): string {
  const snakeCase = spelling.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const name = Object.hasOwn(aliases, spelling) ? aliases[spelling]! : snakeCase;
  if (Object.hasOwn(input.shape, name)) return name;
  const names = Object.keys(input.shape);
  const known = names.length > 0 ? `use: ${names.join(", ")}` : "this route takes none";
  const shown = spelling.slice(0, 100);
  throw badParameter(`unknown parameter \`${shown}\``, didYouMean(shown, [...names, ...Object.keys(aliases)]) ?? known);
}

/** Text that is not of the field's type is left as it is, for validation to refuse. */
function convert(name: string, texts: readonly string[], field: z.ZodType): unknown {
  const schema = field instanceof z.ZodOptional ? field.unwrap() : field;
  if (schema instanceof z.ZodUnion || schema instanceof z.ZodReadonly || schema instanceof z.ZodArray) return texts;
  const [text = "", ...more] = texts;
  if (more.length > 0) throw badParameter(`\`${name}\` is given twice`);
  if (schema instanceof z.ZodBoolean) return SWITCH_VALUES.get(text.toLowerCase()) ?? text;
  if (schema instanceof z.ZodNumber) return /^-?\d+(?:\.\d+)?$/.test(text) ? Number(text) : text || undefined;
  return text;
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const unit = issue.origin === "string" ? " characters" : issue.origin === "array" ? " items" : "";
  const kinds: Readonly<Record<string, string>> = {
    string: "text",
    boolean: "true or false",
    number: "a whole number",
    int: "a whole number",
    array: "a list",
  };
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is required" : `must be ${kinds[issue.expected] ?? `an ${issue.expected}`}`;
    case "too_small":
      return unit && issue.minimum === 1 ? "cannot be empty" : `must be at least ${issue.minimum}${unit}`;
    case "too_big":
      return `must be at most ${issue.maximum}${unit}`;
    case "invalid_value":
      return `must be one of: ${issue.values.map(String).join(", ")}`;
    default:
      return undefined;
  }
}

function badParameter(message: string, hint?: string): RbsError {
  return new RbsError("INVALID_PARAMETER", message, { hint });
}
