import type { Agent, AgentOptions, ClientRequest } from "node:http";
import type { Socket } from "node:net";
import { checkServerIdentity, type SecureContext } from "node:tls";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";

type Options = AgentOptions & { readonly secureContext?: SecureContext };
type Target = Parameters<HttpsProxyAgent<string>["connect"]>[1];

/** The library's options reach only the connection to the proxy, not the one that is tunnelled through it. */
class TunnelAgent extends HttpsProxyAgent<string> {
  readonly #secureContext: SecureContext | undefined;

  constructor(proxy: URL, options: Options) {
    super(proxy, options);
    this.#secureContext = options.secureContext;
  }

  override connect(request: ClientRequest, target: Target): Promise<Socket> {
    // For a numeric host the library passes on no name, and the certificate would be checked against `localhost`.
    const check: typeof checkServerIdentity = (_, certificate) => checkServerIdentity(target.host ?? "", certificate);
    return super.connect(
      request,
      Object.assign(target, { secureContext: this.#secureContext, checkServerIdentity: check }),
    );
  }
}

export function proxyAgent(proxy: URL, secure: boolean, options: Options): Agent {
  return secure ? new TunnelAgent(proxy, options) : new HttpProxyAgent(proxy, options);
}
