import { readFileSync } from "node:fs";
import { decodeLeniently, type Environment, RbsError } from "@rbs/base";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { minimatch } from "minimatch";
import { type Remote, remoteOf } from "../maven/remote.js";
import { badSettings, settingsFile } from "../maven/resolver.js";

/** The mirrors in the user's settings, with their logins and proxy. Builds leave this to Maven, which needs a JVM. */
export function mirrorsOf(root: string, env: Environment): { remote: Remote; mirrorsCentral: boolean }[] {
  const file = settingsFile(root, env);
  if (file === undefined) return [];
  const settings = readSettings(file);
  const children = (parent: XmlElement | null | undefined): XmlElement[] =>
    parent?.children.filter((child) => child instanceof XmlElement) ?? [];
  const child = (parent: XmlElement | null | undefined, name: string) =>
    children(parent).find((element) => element.name === name);
  const text = (parent: XmlElement | undefined, name: string): string =>
    (child(parent, name)?.text.trim() ?? "").replace(/\$\{env\.(\w+)\}/g, (whole, key: string) => env[key] ?? whole);
  const listed = (name: string): XmlElement[] => children(child(settings, name));

  const usable = listed("mirrors").filter((mirror) => text(mirror, "blocked") !== "true");
  return usable.map((mirror) => {
    const url = text(mirror, "url");
    const host = URL.canParse(url) ? new URL(url).hostname : "";
    const server = listed("servers").find((one) => text(one, "id") === text(mirror, "id"));
    const proxy = listed("proxies").find((one) => {
      const exceptions = text(one, "nonProxyHosts").split("|");
      return text(one, "active") !== "false" && !exceptions.some((pattern) => minimatch(host, pattern.trim()));
    });
    const login = [text(server, "username"), text(server, "password")];
    const through = [
      text(proxy, "host"),
      text(proxy, "port") || "8080",
      text(proxy, "username"),
      text(proxy, "password"),
    ];
    return {
      remote: remoteOf([url, ...login, ...through]),
      mirrorsCentral: /\*|(?<!!)central/.test(text(mirror, "mirrorOf")),
    };
  });
}

function readSettings(file: string): XmlElement | null {
  try {
    return parseXml(decodeLeniently(readFileSync(file), file)).root;
  } catch (error) {
    if (error instanceof RbsError) throw error;
    // The parser's own message quotes the line, which may hold a password.
    throw badSettings(file, error instanceof XmlError ? error.line : 1);
  }
}
