import { BlockList, isIP } from "node:net";
import { type Environment, RbsError } from "@rbs/base";
import { redactUrl } from "./address.js";

/** The proxy that the usual variables choose for an address. A lower-case name wins over its upper-case twin. */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const scheme = url.protocol.slice(0, -1);
  const name = [`${scheme}_proxy`, "all_proxy"]
    .flatMap((lower) => [lower, lower.toUpperCase()])
    .find((key) => env[key]);
  if (name === undefined) return undefined;
  const exceptions = (env.no_proxy || env.NO_PROXY || "").toLowerCase().split(/[\s,]+/);
  if (exceptions.some((exception) => exception !== "" && covers(exception, url))) return undefined;
  const value = env[name]!.trim();
  const text = value.includes("://") ? value : `http://${value}`;
  if (URL.canParse(text) && /^https?:/i.test(text)) return new URL(text);
  throw new RbsError("BAD_SETTING", `${name} is \`${redactUrl(text)}\`, which is not an HTTP or HTTPS proxy`, {
    hint: "write it as http://proxy.example.org:3128, or name the host in NO_PROXY",
  });
}

function covers(exception: string, url: URL): boolean {
  if (exception === "*") return true;
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const [, network = "", bits = ""] = /^(.+)\/(\d+)$/.exec(exception) ?? [];
  if (isIP(network) !== 0) {
    const family = isIP(network) === 4 ? "ipv4" : "ipv6";
    if (isIP(host) !== isIP(network) || Number(bits) > (family === "ipv4" ? 32 : 128)) return false;
    const range = new BlockList();
    range.addSubnet(network, Number(bits), family);
    return range.check(host, family);
  }
  const [, name = exception, port] = isIP(exception) === 0 ? (/^(.+):(\d+)$/.exec(exception) ?? []) : [];
  if (port !== undefined && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const domain = name.replace(/^\*?\.|^\[|\]$/g, "");
  return host === domain || (isIP(host) === 0 && host.endsWith(`.${domain}`));
}
