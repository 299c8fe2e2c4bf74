import { errorBody } from "@rbs/editor-sdk/schemas";
import * as z from "zod";
import type { Route, SocketRoute } from "./route.js";

const FAILURE = { default: { $ref: "#/components/responses/Failure" } };

/** An OpenAPI 3.1 document. */
export function describeApi(
  routes: readonly Route[],
  sockets: readonly SocketRoute[],
  version: string,
): Record<string, unknown> {
  const paths: Record<string, Record<string, unknown>> = {};
  const add = (method: string, path: string, operation: object): void => {
    const words = path.split(/\W+/).filter((word) => word && word !== "api");
    const operationId = method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
    (paths[path.replace(/:(\w+)/g, "{$1}")] ??= {})[method] = { operationId, ...operation };
  };
  for (const route of routes) add(route.method.toLowerCase(), route.path, describeRoute(route));
  for (const { path, summary, message } of sockets) {
    const upgraded = { description: "A WebSocket, with this in each message", content: contentOf(message) };
    add("get", path, { summary, parameters: pathParameters(path), responses: { 101: upgraded, ...FAILURE } });
  }
  return {
    openapi: "3.1.0",
    info: { title: "RBS", version },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      responses: { Failure: { description: "Why the request failed", content: contentOf(errorBody) } },
    },
  };
}

function describeRoute({ method, path, summary, input, aliases = {}, output, contentType }: Route): object {
  const inPath = pathParameters(path);
  const rest = Object.entries(input.shape as Record<string, z.ZodType>).filter(([name]) =>
    inPath.every((parameter) => parameter.name !== name),
  );
  const body = z.strictObject(Object.fromEntries(rest));
  const { properties = {}, required = [] } = schemaOf(body);
  const inQuery = Object.entries(properties).map(([name, schema]) => {
    const others = Object.keys(aliases).filter((alias) => aliases[alias] === name);
    const description = others.length > 0 ? `Also \`${others.join("`, `")}\`.` : undefined;
    return { name, in: "query", required: required.includes(name), description, schema };
  });
  const isPost = method === "POST";
  const description = contentType === "text/event-stream" ? "Events, with this in the `data` of each" : "The answer";
  return {
    summary,
    parameters: isPost ? inPath : [...inPath, ...inQuery],
    requestBody: isPost && rest.length > 0 ? { required: required.length > 0, content: contentOf(body) } : undefined,
    responses: { 200: { description, content: contentOf(output, contentType) }, ...FAILURE },
  };
}

function pathParameters(path: string) {
  const names = path.match(/(?<=:)\w+/g) ?? [];
  return names.map((name) => ({ name, in: "path", required: true, schema: { type: "string" } }));
}

function contentOf(schema: z.ZodType, type = "application/json"): object {
  return { [type]: { schema: schemaOf(schema) } };
}

function schemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, {
    // As input, an object is left open, and answers may gain fields.
    io: "input",
    // In OpenAPI, it would mean that a request cannot carry the field.
    override: ({ jsonSchema }) => delete jsonSchema.readOnly,
  });
  return rest;
}
