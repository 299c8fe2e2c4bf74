import { spawn } from "node:child_process";
import { join } from "node:path";
import { type FetchContext, RbsError } from "@rbs/base";
import { decodeLeniently, fieldsOf } from "@rbs/base/internal";
import { readIfPresent } from "../files.js";

/** What Docker has saved for one registry. No part of it may reach a message. */
export type Login =
  | { readonly kind: "password"; readonly username: string; readonly secret: string }
  /** A `refresh` token is exchanged for a bearer token, and a `bearer` token is sent as it is. */
  | { readonly kind: "refresh" | "bearer"; readonly secret: string };

/** The user name with which a helper marks a refresh token. */
const TOKEN_USER = "<token>";

export function textIn(value: unknown, name: string): string {
  const field = fieldsOf(value)[name];
  return typeof field === "string" ? field : "";
}

/** Undefined if it is not JSON. The parser's own message would quote the text. */
export function parseQuietly(json: Buffer | string): unknown {
  try {
    return JSON.parse(json.toString());
  } catch {
    return undefined;
  }
}

/** The login of the host's own helper, or else of the store for all hosts, or else of the file itself. */
export async function savedLogin(host: string, context: FetchContext): Promise<Login | undefined> {
  const { DOCKER_CONFIG, HOME, USERPROFILE } = context.env;
  const home = HOME || USERPROFILE;
  const folder = DOCKER_CONFIG || (home && join(home, ".docker"));
  const path = folder && join(folder, "config.json");
  const bytes = path ? readIfPresent(path) : undefined;
  const text = path && bytes ? decodeLeniently(bytes, path) : "";
  if (text.trim() === "") return undefined;
  const config = parseQuietly(text);
  if (config === undefined)
    throw new RbsError("BAD_SETTING", `${path} is not JSON`, { hint: "mend it, or delete it and log in again" });

  const { auths, credHelpers } = fieldsOf(config);
  const keyIn = (table: unknown): string | undefined =>
    [host, ...Object.keys(fieldsOf(table))].find(
      (key) => Object.hasOwn(fieldsOf(table), key) && key.replace(/^https?:\/\//, "").split("/")[0] === host,
    );
  const [helperKey, key] = [keyIn(credHelpers), keyIn(auths)];
  const helper = helperKey === undefined ? textIn(config, "credsStore") : textIn(credHelpers, helperKey);
  const helped = helper === "" ? undefined : await askHelper(helper, helperKey ?? key ?? host, context);
  return helped ?? (key === undefined ? undefined : loginOf(fieldsOf(auths)[key]));
}

function loginOf(entry: unknown): Login | undefined {
  const [bearer, refresh] = [textIn(entry, "registrytoken"), textIn(entry, "identitytoken")];
  if (bearer !== "") return { kind: "bearer", secret: bearer };
  if (refresh !== "") return { kind: "refresh", secret: refresh };
  const pair = /^([^:]*):(.*)$/s.exec(Buffer.from(textIn(entry, "auth"), "base64").toString());
  const [, username = textIn(entry, "username"), secret = textIn(entry, "password")] = pair ?? [];
  return username + secret === "" ? undefined : { kind: "password", username, secret };
}

async function askHelper(name: string, server: string, { env, signal }: FetchContext): Promise<Login | undefined> {
  const program = `docker-credential-${name}`;
  const failure = (problem: string): RbsError =>
    new RbsError("CREDENTIAL_HELPER_FAILED", `\`${program}\`, which Docker's settings name, ${problem}`, {
      hint: `try it by hand: give \`${program} get\` the line \`${server}\``,
    });
  const { status, output } = await new Promise<{ status: number | null; output: Buffer }>((resolve, reject) => {
    const child = spawn(program, ["get"], { env, signal, stdio: ["pipe", "pipe", "ignore"] });
    const chunks: Buffer[] = [];
    child.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
    child.stdin.on("error", () => {}).end(server);
    child.once("error", () => reject(signal?.aborted ? signal.reason : failure("is not a program on PATH")));
    child.once("close", (code) => resolve({ status: code, output: Buffer.concat(chunks) }));
  });
  if (status !== 0 && output.includes("credentials not found")) return undefined;
  if (status !== 0) throw failure(status === null ? "was killed" : `exited with ${status}`);
  const answer = parseQuietly(output);
  if (answer === undefined) throw failure("did not answer in JSON");
  const [username, secret] = [textIn(answer, "Username"), textIn(answer, "Secret")];
  if (secret === "") return undefined;
  return username === TOKEN_USER ? { kind: "refresh", secret } : { kind: "password", username, secret };
}
