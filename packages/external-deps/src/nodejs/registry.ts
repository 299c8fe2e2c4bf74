// oxlint-disable-next-line typescript/triple-slash-reference -- packages that import this source need these types too
/// <reference path="./npm-libraries.d.ts" />
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { type Environment, type FetchContext, RbsError } from "@rbs/base";
import { fieldsOf } from "@rbs/base/internal";
import { httpRequest } from "@rbs/store";
import { redactUrl } from "@rbs/store/internal";
import getAuth from "npm-registry-fetch/lib/auth.js";
import type { EcosystemContext } from "../ecosystem.js";
import { type Fields, textOf } from "./fields.js";
import { type NpmSettings, readNpmSettings } from "./settings.js";

const SHORT_LISTING = "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";

/** Settings are read once for each command, which has an environment of its own. */
const known = new WeakMap<Environment, Map<string, Promise<NpmSettings>>>();

/** The user's registries, as npm would find them from one folder. Requests go through RBS's own network code. */
export class Registries {
  /** With the proxy and the certificates of `.npmrc`. */
  readonly context: FetchContext;

  private constructor(
    readonly settings: NpmSettings,
    context: FetchContext,
  ) {
    this.context = { ...context, env: settings.env };
  }

  /** `folder` is from the workspace root. */
  static open(folder: string, context: EcosystemContext): Promise<Registries> {
    return Registries.at(join(context.files.root, folder), context);
  }

  /** `project` is absolute. */
  static async at(project: string, context: FetchContext): Promise<Registries> {
    const byProject = known.get(context.env) ?? new Map<string, Promise<NpmSettings>>();
    if (!byProject.has(project)) byProject.set(project, readNpmSettings(project, context.env));
    known.set(context.env, byProject);
    return new Registries(await byProject.get(project)!, context);
  }

  /** With a slash at its end. */
  addressFor(name: string): string {
    const { options } = this.settings;
    const address = textOf(options[`${name.split("/")[0]}:registry`]) ?? textOf(options.registry) ?? "";
    if (/^https?:/i.test(address) && URL.canParse(address)) return address.replace(/\/*$/, "/");
    throw new RbsError("BAD_SETTING", `npm's registry for \`${name}\` is not an HTTP address`, {
      hint: "check `registry` in .npmrc, and npm_config_registry",
    });
  }

  /** As in npm, an address on the default registry stands for the same file on the user's. */
  tarballAddress(name: string, version: string, locked: string | undefined): string {
    const isOwn = locked !== undefined && URL.canParse(locked) && new URL(locked).host !== this.settings.defaultHost;
    return isOwn ? locked : `${this.addressFor(name)}${name}/-/${name.replace(/.*\//, "")}-${version}.tgz`;
  }

  headersFor(address: string, name: string): Record<string, string> {
    const { token, auth } = getAuth(address, { ...this.settings.options, registry: this.addressFor(name) });
    return token ? { authorization: `Bearer ${token}` } : auth ? { authorization: `Basic ${auth}` } : {};
  }

  /** A package's versions. Nothing if the registry has no such package. */
  async listing(name: string): Promise<Fields | undefined> {
    const address = this.addressFor(name) + name.replace("/", "%2f");
    const accept = this.settings.options.before ? "application/json" : SHORT_LISTING;
    const headers = { accept, "accept-encoding": "gzip", ...this.headersFor(address, name) };
    const response = await httpRequest(address, { headers }, this.context);
    if (response.status >= 400) {
      response.discard();
      if (response.status === 404) return undefined;
      throw new RbsError("DOWNLOAD_FAILED", `${redactUrl(address)} answered HTTP ${response.status}`, {
        hint: "check `registry`, and the login for it, in .npmrc",
      });
    }
    const bytes = await response.bytes();
    try {
      return fieldsOf(
        JSON.parse((response.header("content-encoding") === "gzip" ? gunzipSync(bytes) : bytes).toString()),
      );
    } catch (cause) {
      throw new RbsError("BAD_INDEX", `${redactUrl(address)} did not answer with a package's versions`, {
        hint: "check `registry` in .npmrc",
        cause,
      });
    }
  }
}
