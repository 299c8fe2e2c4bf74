import type { IncomingMessage, ServerResponse } from "node:http";
import type { HttpBindings } from "@hono/node-server";
import { RESPONSE_ALREADY_SENT } from "@hono/node-server/utils/response";
import { didYouMean, RbsError } from "@rbs/base";
import { type Context, Hono } from "hono";
import { type Failure, failureHeaders, failureOf } from "./failure.js";
import { fieldsOfBody, fieldsOfQuery } from "./input.js";
import { Outflow, type OutflowLimits } from "./outflow.js";
import { type Call, type Exchange, failureOfCall, type Route } from "./route.js";
import { ROUTES, SOCKETS } from "./routes/table.js";
import type { Services } from "./services.js";

const LARGEST_BODY_BYTES = 1 << 20;

type Env = { Bindings: HttpBindings };

export interface AppOptions extends OutflowLimits, Pick<Call, "closing" | "visitors"> {
  readonly services: Services;
  /** The signal of a request that the guard has let in. */
  readonly signalOf: (request: IncomingMessage) => AbortSignal;
}

export function createApp(options: AppOptions): Hono<Env> {
  const app = new Hono<Env>({ strict: false });
  const refuse = (error: unknown, headers = {}): Response =>
    responseOf(failureOf(error, options.services.log), headers);
  for (const route of ROUTES) app.on(route.method, route.path, (context) => answer(route, context, options));
  for (const path of new Set(ROUTES.map((route) => route.path))) {
    const allowed = ROUTES.flatMap((route) => (route.path === path ? [route.method] : [])).join(", ");
    const error = new RbsError("METHOD_NOT_ALLOWED", `\`${path}\` takes only ${allowed}`);
    app.all(path, () => refuse(error, { Allow: allowed }));
  }
  for (const { path } of SOCKETS) {
    const hint = "a proxy on the way must pass the headers `Upgrade` and `Connection` on";
    app.all(path, () => refuse(new RbsError("UPGRADE_REQUIRED", `\`${path}\` is a WebSocket`, { hint })));
  }
  app.notFound(({ req: { path } }) => {
    const paths = ROUTES.map((route) => route.path);
    const hint = didYouMean(path.slice(0, 100), paths) ?? "`/openapi.json` lists the routes";
    return refuse(new RbsError("NOT_FOUND", `there is no route \`${path}\``, { hint }));
  });
  return app.onError((error) => refuse(error));
}

async function answer(route: Route, context: Context<Env>, options: AppOptions): Promise<Response> {
  const { services, signalOf, closing, visitors } = options;
  const { incoming, outgoing } = context.env;
  const outflow = (contentType: string): Outflow => new Outflow(outgoing, contentType, options);
  const exchange: Exchange = { ...services, signal: signalOf(incoming), outflow, closing, visitors };
  try {
    if (route.builds && services.readOnly) {
      throw new RbsError("READ_ONLY", "this server is read-only, and builds nothing", {
        hint: "start it without `--read-only`",
      });
    }
    const fields = {
      ...fieldsOfQuery(new URL(context.req.url).searchParams, route),
      ...(route.method === "POST" ? fieldsOfBody(await readBody(incoming, outgoing), route) : {}),
      ...context.req.param(),
    };
    const body = await route.answer(fields, exchange);
    if (body !== undefined) await outflow("application/json").end(JSON.stringify(body));
    return RESPONSE_ALREADY_SENT;
  } catch (error) {
    return responseOf(failureOfCall(error, exchange));
  }
}

/**
 * The rest of a body that is too large is read and dropped, so that the client gets to see the answer. If the answer
 * will close the connection, it waits for the end of the body.
 */
function readBody(request: IncomingMessage, { shouldKeepAlive }: ServerResponse): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const refuse = (): void => {
      reject(new RbsError("BODY_TOO_LARGE", `the body is larger than ${LARGEST_BODY_BYTES} bytes`));
    };
    if (shouldKeepAlive && Number(request.headers["content-length"]) > LARGEST_BODY_BYTES) refuse();
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= LARGEST_BODY_BYTES) chunks.push(chunk);
      else if (shouldKeepAlive) refuse();
    });
    request.on("end", () => {
      if (size > LARGEST_BODY_BYTES) refuse();
      else resolve(new TextDecoder().decode(Buffer.concat(chunks)));
    });
    request.on("error", () => reject(new RbsError("CLIENT_LEFT", "the body was cut short")));
  });
}

function responseOf(failure: Failure, headers: Record<string, string> = {}): Response {
  const { status, body } = failure;
  return new Response(JSON.stringify(body), { status, headers: { ...failureHeaders(failure), ...headers } });
}
