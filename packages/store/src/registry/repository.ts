import { type FetchContext, RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import { type Exchange, exchange } from "../network/exchange.js";
import { AddressFailure, statusFailure } from "../network/failure.js";
import type { HttpResponse } from "../network/response.js";
import { type Login, parseQuietly, savedLogin, textIn } from "./logins.js";

const HOST = String.raw`(?:localhost|[a-z0-9-]+(?:\.[a-z0-9-]+)+|\[[0-9a-f:]+\])(?::\d+)?|[a-z0-9-]+:\d+`;
const PATH = /^[a-z0-9]+(?:(?:[./_]|__|-+)[a-z0-9]+)*$/;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/;

/** A repository of a registry that follows the OCI distribution specification, and the right to use it. */
export class Repository {
  readonly host: string;
  readonly path: string;
  readonly #access: "pull" | "pull,push";
  readonly #context: FetchContext;
  #origin: string | undefined;
  #login: Promise<Login | undefined> | undefined;
  #authorization: string | undefined;
  readonly #secrets = new Set<string>();

  /** `name` is `HOST/PATH`. */
  constructor(name: string, access: "pull" | "pull,push", context: FetchContext) {
    const [, host, path = ""] = new RegExp(`^(${HOST})/(.*)$`, "i").exec(name) ?? [];
    if (host === undefined || !PATH.test(path) || !URL.canParse(`https://${host}`)) {
      throw new RbsError("BAD_REFERENCE", `\`${name.replace(/^.*@(?=.*\/)/s, "")}\` is not the name of a repository`, {
        hint: "write it as `registry.example.org/team/app`: with its host, in lower case, and with no login",
      });
    }
    this.host = host.toLowerCase();
    this.path = path;
    this.#access = access;
    this.#context = context;
  }

  /**
   * One attempt at an address below `/v2/PATH/`, or at one that the registry gave. It logs in when challenged, which
   * happens again once a token has expired. Another origin gets no login.
   */
  async request(address: string | URL, request: Exchange): Promise<HttpResponse> {
    const origin = (this.#origin ??= await this.#findOrigin());
    const url = new URL(address, `${origin}/v2/${this.path}/`);
    if (url.origin !== origin) return exchange(url, request, this.#context);
    const send = (): Promise<HttpResponse> => {
      const authorization = this.#authorization;
      const headers = { ...request.headers, ...(authorization !== undefined && { authorization }) };
      return exchange(url, { ...request, headers }, this.#context);
    };
    let response = await send();
    if (response.status === 401 && new URL(response.url).origin === origin) {
      response.discard();
      this.#authorization = await this.#answer(response.header("www-authenticate") ?? "");
      this.#secrets.add(this.#authorization.replace(/^\w+ /, ""));
      response = await send();
    }
    if (response.status !== 401 && response.status !== 403) return response;
    response.discard();
    throw await this.#refusal();
  }

  /** The failure for an unexpected status, with the registry's own reasons. */
  async failure(response: HttpResponse): Promise<AddressFailure> {
    const { code, message, details } = statusFailure({ ...response, url: response.url.replace(/\?.*/, "") });
    const { errors } = fieldsOf(parseQuietly(await response.bytes()));
    let reasons = Array.isArray(errors) ? errors.map((error) => textIn(error, "message")).join("; ") : "";
    for (const secret of this.#secrets) if (secret !== "") reasons = reasons.replaceAll(secret, "***");
    const shown = reasons.replace(/\p{Cc}/gu, " ").slice(0, 300);
    return new AddressFailure(code, shown === "" ? message : `${message}: ${shown}`, details);
  }

  /** Plain HTTP is the second choice, and only of this machine and of the hosts that the user has listed. */
  async #findOrigin(): Promise<string> {
    const listed = (this.#context.env.RBS_INSECURE_REGISTRIES ?? "").toLowerCase().split(/[\s,]+/);
    const secure = new URL(`https://${this.host}/v2/`);
    if (!LOOPBACK.test(this.host) && !listed.includes(this.host)) return secure.origin;
    try {
      (await exchange(secure, {}, this.#context)).discard();
      return secure.origin;
    } catch (error) {
      if (!(error instanceof AddressFailure) || error.code !== "CONNECTION_FAILED") throw error;
    }
    const plain = new URL(`http://${this.host}/v2/`);
    (await exchange(plain, {}, this.#context)).discard();
    return plain.origin;
  }

  /** The `Authorization` that meets a challenge. */
  async #answer(challenge: string): Promise<string> {
    const login = await (this.#login ??= savedLogin(this.host, this.#context));
    const basic = login?.kind === "password" ? Buffer.from(`${login.username}:${login.secret}`).toString("base64") : "";
    this.#secrets.add(basic).add(login?.secret ?? "");
    if (login?.kind === "bearer") return `Bearer ${login.secret}`;
    if (!/(?:^|,)\s*bearer\s/i.test(challenge)) {
      if (basic === "") throw await this.#refusal();
      return `Basic ${basic}`;
    }

    const parameters = challenge.slice(challenge.search(/(?:^|,)\s*bearer\s/i));
    const parameter = (name: string): string =>
      new RegExp(String.raw`[\s,]${name}\s*=\s*(?:"([^"]*)"|([^\s,]*))`, "i").exec(parameters)?.slice(1).join("") ?? "";
    const realm = URL.canParse(parameter("realm")) ? new URL(parameter("realm")) : undefined;
    if (!realm || !["https:", new URL(this.#origin!).protocol].includes(realm.protocol)) {
      throw new AddressFailure("LOGIN_REFUSED", `\`${this.host}\` names no secure address for logging in`, {
        transient: false,
      });
    }
    const query = new URLSearchParams({ scope: `repository:${this.path}:${this.#access}` });
    if (parameter("service") !== "") query.set("service", parameter("service"));
    let request: Exchange = { headers: basic === "" ? {} : { authorization: `Basic ${basic}` } };
    if (login?.kind === "refresh") {
      const grant = { grant_type: "refresh_token", refresh_token: login.secret, client_id: "rbs" };
      const form = new URLSearchParams({ ...Object.fromEntries(query), ...grant });
      request = sending("POST", "application/x-www-form-urlencoded", Buffer.from(form.toString()));
    } else {
      for (const [name, value] of query) realm.searchParams.append(name, value);
    }
    const response = await exchange(realm, request, this.#context);
    if (response.status !== 200 && ![400, 401, 403].includes(response.status)) throw await this.failure(response);
    const answer = parseQuietly(await response.bytes());
    const token = textIn(answer, "token") || textIn(answer, "access_token");
    if (response.status !== 200 || !/^[!-~]+$/.test(token)) throw await this.#refusal();
    return `Bearer ${token}`;
  }

  async #refusal(): Promise<AddressFailure> {
    const verb = this.#access === "pull" ? "read" : "write";
    const problem = (await this.#login)
      ? `does not let the saved login ${verb} \`${this.path}\``
      : `needs a login to ${verb} \`${this.path}\`, and none is saved`;
    return new AddressFailure("LOGIN_REFUSED", `\`${this.host}\` ${problem}`, {
      transient: false,
      hint: `check the repository's name, and run \`docker login ${this.host}\``,
    });
  }
}

/** A request with a small body. */
export function sending(method: "POST" | "PUT", type: string, bytes: Buffer): Exchange {
  return { method, headers: { "content-type": type, "content-length": String(bytes.length) }, body: () => [bytes] };
}
