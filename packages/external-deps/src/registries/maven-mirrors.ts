import { readFileSync } from "node:fs";
import { type Environment, RbsError } from "@rbs/base";
import { decodeLeniently } from "@rbs/base/internal";
import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { minimatch } from "minimatch";
import type { Repository } from "../maven/declaration.js";
import { type Remote, remoteOf } from "../maven/remote.js";
import { badSettings, settingsFile } from "../maven/resolver.js";

interface Reached {
  readonly remote: Remote;
  readonly isMirror: boolean;
  readonly mirrorsCentral: boolean;
}

/**
 * The mirrors in the user's settings and the `declared` repositories that none stands in for, with their logins and
 * proxy. Builds leave this to Maven, which needs a JVM.
 */
export function remotesOf(root: string, env: Environment, declared: readonly Repository[]): Reached[] {
  const file = settingsFile(root, env);
  const settings = file === undefined ? null : readSettings(file);
  const children = (parent: XmlElement | null | undefined): XmlElement[] =>
    parent?.children.filter((child) => child instanceof XmlElement) ?? [];
  const child = (parent: XmlElement | null | undefined, name: string) =>
    children(parent).find((element) => element.name === name);
  const text = (parent: XmlElement | undefined, name: string): string =>
    (child(parent, name)?.text.trim() ?? "").replace(/\$\{env\.(\w+)\}/g, (whole, key: string) => env[key] ?? whole);
  const listed = (name: string): XmlElement[] => children(child(settings, name));

  const mirrors = listed("mirrors")
    .filter((mirror) => text(mirror, "blocked") !== "true")
    .map((mirror) => ({ id: text(mirror, "id"), url: text(mirror, "url"), of: text(mirror, "mirrorOf") }));
  const direct = declared.filter((repository) => !mirrors.some(({ of }) => covers(of, repository)));
  return [...mirrors, ...direct.map((repository) => ({ ...repository, of: undefined }))].map(({ id, url, of }) => {
    const host = URL.canParse(url) ? new URL(url).hostname : "";
    const server = listed("servers").find((one) => text(one, "id") === id);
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
      isMirror: of !== undefined,
      mirrorsCentral: covers(of ?? "", { id: "central", url: "https://central.invalid" }),
    };
  });
}

/** Whether a mirror's `mirrorOf` takes in a repository. */
function covers(mirrorOf: string, { id, url }: Repository): boolean {
  const parts = mirrorOf.split(",").map((part) => part.trim());
  const isExternal = !/^https?:\/\/(?:[^/]*@)?(?:localhost|127\.0\.0\.1)(?:[:/]|$)/.test(url);
  const kinds = isExternal ? ["external:*", ...(url.startsWith("http:") ? ["external:http:*"] : [])] : [];
  return !parts.includes(`!${id}`) && [id, "*", ...kinds].some((part) => parts.includes(part));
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
