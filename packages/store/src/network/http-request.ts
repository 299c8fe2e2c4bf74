import type { FetchContext } from "@rbs/base";
import { redactUrl } from "./address.js";
import { exchange } from "./exchange.js";
import { firstThatWorks, statusFailure } from "./failure.js";
import type { HttpResponse } from "./response.js";
import { mirrorsOf } from "./settings.js";

/**
 * Makes a request with the user's mirrors, proxies, certificates and logins, following redirects and retrying. A
 * failing status is returned like any other once the retries are spent. No answer at all, or being offline, throws.
 */
export async function httpRequest(
  url: string,
  options: { method?: "GET" | "HEAD"; headers?: Record<string, string> },
  context: FetchContext,
): Promise<HttpResponse> {
  const request = { addresses: mirrorsOf(url, context.env), description: redactUrl(url) };
  const last: { refusal?: HttpResponse | undefined } = {};
  try {
    return await firstThatWorks(request, context, async (address) => {
      last.refusal?.discard();
      last.refusal = undefined;
      const response = await exchange(address, options, context);
      if (response.status < 400) return response;
      last.refusal = response;
      throw statusFailure(response);
    });
  } catch (error) {
    if (last.refusal !== undefined && !context.signal?.aborted) return last.refusal;
    last.refusal?.discard();
    throw error;
  }
}
