import { type FetchContext, RbsError } from "@rbs/base";
import type { HubDeclaration } from "@rbs/external-deps";
import { REGISTRY_READERS, type RegistryTrial } from "@rbs/external-deps/internal";
import { httpRequest } from "@rbs/store";
import { channelAddress } from "@rbs/toolchains/internal";
import type { Finding } from "./finding.js";

type Reader = (
  folder: string,
  context: FetchContext,
  hubs: readonly HubDeclaration[],
) => Promise<readonly RegistryTrial[]>;

const conda: Reader = async (_folder, context) => [
  {
    base: await channelAddress(context),
    path: "noarch/repodata.json",
    setting: "RBS_CONDA_CHANNEL and conda's settings",
    env: context.env,
  },
];

/** Asks each registry for one well-known file. `folder` is where a project's own settings would be. */
export async function checkRegistries(
  folder: string,
  context: FetchContext,
  hubs: readonly HubDeclaration[],
): Promise<Finding[]> {
  const each = Object.entries({ conda, ...REGISTRY_READERS }).map(async ([check, read]): Promise<Finding[]> => {
    try {
      const trials = (await read(folder, context, hubs)).filter(
        ({ base, path }, index, all) => index === all.findIndex((other) => other.base === base && other.path === path),
      );
      if (trials.length === 0)
        return [{ check, status: "skipped", message: "no registry is set, and the default one is not tried" }];
      return await Promise.all(trials.map(async (trial) => ({ check, ...(await tryRegistry(trial, context)) })));
    } catch (error) {
      if (!(error instanceof RbsError)) throw error;
      return [
        { check, status: "error", message: withoutPaths(error.message), hint: error.hint ?? "mend that setting" },
      ];
    }
  });
  return (await Promise.all(each)).flat();
}

async function tryRegistry(trial: RegistryTrial, { offline }: FetchContext): Promise<Omit<Finding, "check">> {
  const { base, path, setting, headers = {}, env } = trial;
  if (!/^(?:https?|file):/i.test(base) || !URL.canParse(base))
    return { status: "error", message: "a registry's address is not one", hint: `check ${setting}` };
  const isLocal = base.startsWith("file:");
  const shown = isLocal ? base : new URL(base).origin;
  if (offline && !isLocal) return { status: "skipped", message: `${shown} is not asked under --offline` };
  const failed = trial.isDefault ? "warning" : "error";
  try {
    const response = await httpRequest(base.replace(/\/*$/, "/") + path, { headers }, { env, offline });
    response.discard();
    const { status } = response;
    if (status < 400 || (isMissing(status) && (trial.isPartial || isLocal)))
      return { status: "ok", message: `${shown} answers` };
    if (isMissing(status))
      return {
        status: "warning",
        message: `${shown} answers, but lacks ${path}`,
        hint: `check the path in ${setting}`,
      };
    if (status === 407)
      return { status: failed, message: `the proxy refused the login for ${shown}`, hint: "check https_proxy" };
    if (status === 401 || status === 403) {
      const message = `${shown} needs a login, or refused yours (HTTP ${status})`;
      return { status: failed, message, hint: `check the login in ${setting}, or in ~/.netrc` };
    }
    return {
      status: failed,
      message: `${shown} answered HTTP ${status}`,
      hint: `try again later, or check ${setting}`,
    };
  } catch (error) {
    if (!(error instanceof RbsError)) throw error;
    const message = withoutPaths(error.message).replace(/^cannot download \S+ /, "");
    const hint =
      error.code === "BAD_CERTIFICATE" ? error.hint : `check the network, the proxy variables, and ${setting}`;
    return { status: failed, message, hint };
  }
}

function isMissing(status: number): boolean {
  return status === 404 || status === 410;
}

/** Cuts each address down to its scheme and host. People paste this report, and some registries put a token in the path. */
export function withoutPaths(message: string): string {
  return message.replace(/\b(https?:\/\/)(?:[^\s/]*@)?([^\s/?#`]+)[^\s`]*/gi, "$1$2");
}
