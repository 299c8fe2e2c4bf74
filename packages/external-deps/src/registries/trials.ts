/** The registries that the user's settings and the workspace file name, for `rbs doctor`. Finding them fetches no toolchain. */
import type { Environment, FetchContext } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import { readPipConfig } from "@rbs/pip-resolver";
import { isUrl, withPipNetwork } from "@rbs/pip-resolver/internal";
import type { HubDeclaration } from "../ecosystem.js";

/** A request that shows whether a registry serves this user. */
export interface RegistryTrial {
  /** It may hold a login. */
  readonly base: string;
  /** A well-known file below it. */
  readonly path: string;
  /** Where the user sets it. */
  readonly setting: string;
  readonly headers?: Record<string, string>;
  /** With the ecosystem's own proxy and certificates. */
  readonly env: Environment;
  /** The client's own choice, which the user may never need. */
  readonly isDefault?: boolean;
  /** It need not have public packages. */
  readonly isPartial?: boolean;
}

/** `hubs` has each call of the workspace file by itself, also those that add to another. */
type Reader = (folder: string, context: FetchContext, hubs: readonly HubDeclaration[]) => Promise<RegistryTrial[]>;

const DECLARED = "the workspace file";

export const REGISTRY_READERS: Readonly<Record<string, Reader>> = {
  async pip(folder, context, hubs) {
    const { indexUrl, extraIndexUrls, noIndex, cert } = readPipConfig(context.env);
    const env = { ...withPipNetwork(context.env), ...(cert && { PIP_CERT: cert }) };
    const shared = { path: "pip/", setting: "PIP_INDEX_URL and pip.conf", env };
    const indexes = noIndex ? [] : [indexUrl ?? [], extraIndexUrls].flat().filter(isUrl);
    const [{ Attributes }, { parseOptions }, { contextFor, declaredIndexes }] = await Promise.all([
      import("../attributes.js"),
      import("../python/hub-options.js"),
      import("../python/package-sources.js"),
    ]);
    const calls = hubs.filter(({ ecosystem }) => ecosystem === "python");
    const surroundings = { env: context.env, files: { root: folder } };
    const declared = calls.flatMap(({ name, attributes, location }) => {
      const options = parseOptions(new Attributes(`\`@${name}\``, attributes, location));
      const own = { ...shared, setting: DECLARED, env: contextFor(options, surroundings).env, isPartial: true };
      return declaredIndexes(options, surroundings).map((base) => ({ ...own, base }));
    });
    return [...indexes.map((base) => ({ ...shared, base, isPartial: extraIndexUrls.length > 0 })), ...declared];
  },

  async npm(folder, context) {
    const { Registries } = await import("../nodejs/registry.js");
    const registries = await Registries.at(folder, context);
    const { options, defaultHost, env } = registries.settings;
    const scopes = Object.keys(options).flatMap((name) => /^(@.+):registry$/.exec(name)?.[1] ?? []);
    return ["semver", ...scopes.map((scope) => `${scope}/semver`)].map((name) => {
      const base = registries.addressFor(name);
      const path = name.replace("/", "%2f");
      const headers = registries.headersFor(base + path, name);
      const isDefault = new URL(base).host === defaultHost && !headers.authorization;
      return { base, path, setting: ".npmrc", headers, env, isDefault, isPartial: name.startsWith("@") };
    });
  },

  async go(_folder, { env }) {
    const { goSetting } = await import("../go/proxy.js");
    const entries = goSetting("GOPROXY", env)?.match(/[^,|\s]+/g) ?? [];
    const proxies = entries.filter((entry) => entry !== "direct" && entry !== "off");
    return proxies.map((entry, index) => ({
      base: /^[a-z]+:\//i.test(entry) ? entry : `https://${entry}`,
      path: "golang.org/x/mod/@v/list",
      setting: "GOPROXY",
      env,
      isPartial: index < proxies.length - 1,
    }));
  },

  async maven(folder, { env }, hubs) {
    const [{ remotesOf }, { proxyVariables }] = await Promise.all([
      import("./maven-mirrors.js"),
      import("../maven/remote.js"),
    ]);
    const declared = hubs
      .flatMap(({ ecosystem, attributes }) =>
        ecosystem === "java" ? Object.entries(fieldsOf(attributes.repositories)) : [],
      )
      .flatMap(([id, url]) => (typeof url === "string" && url.startsWith("http") ? { id, url } : []));
    return remotesOf(folder, env, declared).map(({ remote, isMirror, mirrorsCentral }) => ({
      base: remote.url,
      path: "junit/junit/maven-metadata.xml",
      setting: isMirror ? "settings.xml" : `${DECLARED} and settings.xml`,
      env: { ...env, ...proxyVariables(remote) },
      isPartial: !mirrorsCentral,
    }));
  },
};
