/** Every route of the server but the page's own, with the shapes of what it takes and gives. */
import { compareText } from "../../packages/base/src/internal.js";
import * as wire from "../../packages/editor-sdk/src/schemas.js";
import { ROUTES, SOCKETS } from "../../packages/http-api/src/routes/table.js";
import { section } from "./section.js";

/** The parts of JSON Schema that make a shape. */
interface Schema {
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | boolean;
  readonly default?: unknown;
}

type Validator = (typeof ROUTES)[number]["output"];

const WIDEST_INLINE = 90;
/** The shapes that several routes share, which are spelled out once. */
const SHARED = { Diagnostic: wire.diagnostic, BuildResponse: wire.buildResponse };
const NAMES = new Map(Object.entries(SHARED).map(([name, validator]) => [fieldsOf(schemaOf(validator)), name]));

export function reportRoutes(): string {
  const promised = ROUTES.filter(({ path }) => !path.startsWith("/api/ui/"));
  const routes = promised.map(({ method, path, input, aliases = {}, output, contentType, builds }) => [
    `${path} ${method}${builds ? " (refused when read-only)" : ""}`,
    `  takes ${shapeOf(input)}`,
    ...Object.entries(aliases).map(([alias, name]) => `  takes ${alias} for ${name}`),
    `  ${contentType === "text/event-stream" ? "streams" : "gives"} ${shapeOf(output)}`,
  ]);
  const sockets = SOCKETS.map(({ path, message }) => [`${path} WebSocket`, `  sends ${shapeOf(message)}`]);
  const blocks = [...routes, ...sockets].map((lines) => lines.join("\n")).sort(compareText);
  const shapes = Object.entries(SHARED).map(([name, validator]) => `${name} ${spell(schemaOf(validator), "")}`);
  shapes.push(`Any failure gives ${spell(schemaOf(wire.errorBody), "")}`);
  return [section("# Routes", blocks.join("\n\n")), section("## Shapes", shapes.join("\n\n"))].join("\n");
}

function schemaOf(validator: Validator): Schema {
  return validator.toJSONSchema({ io: "input", unrepresentable: "any" }) as Schema;
}

function fieldsOf({ properties, required }: Schema): string {
  return JSON.stringify([properties, required]);
}

const shapeOf = (validator: Validator): string => describe(schemaOf(validator), "  ");

function describe(schema: Schema, indent: string): string {
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) {
    const texts = choices.map((choice) => describe(choice, indent));
    return texts.join(texts.join().length <= WIDEST_INLINE ? " | " : `\n${indent}| `);
  }
  if (schema.items) return `[${describe(schema.items, indent)}]`;
  if (schema.type !== "object") return [schema.type ?? "unknown"].flat().join(" | ");
  return NAMES.get(fieldsOf(schema)) ?? spell(schema, indent);
}

function spell({ properties = {}, required = [], additionalProperties: rest }: Schema, indent: string): string {
  const inner = `${indent}  `;
  const fields = Object.entries(properties).map(([name, field]) => {
    const fallback = "default" in field ? ` = ${JSON.stringify(field.default)}` : "";
    return `${name}${required.includes(name) ? "" : "?"}: ${describe(field, inner)}${fallback}`;
  });
  if (typeof rest === "object") fields.push(`[key]: ${describe(rest, inner)}`);
  const inline = `{${fields.join(", ")}}`;
  return inline.length <= WIDEST_INLINE ? inline : `{\n${fields.map((field) => inner + field).join("\n")}\n${indent}}`;
}
