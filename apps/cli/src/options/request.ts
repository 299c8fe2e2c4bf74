import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Environment } from "@rbs/base";
import { relativePath } from "@rbs/base/internal";
import type { Request } from "@rbs/workspace";
import type { Context } from "../command.js";
import {
  jobsFlag,
  keepGoingFlag,
  lockedFlag,
  offlineFlag,
  sandboxFlag,
  VENDOR_FOLDER,
  vendorDirectoryFlag,
} from "./common-flags.js";
import { configurationOf } from "./configuration-flags.js";

const PATH_VARIABLES = [
  "RBS_CACHE_DIR",
  "RBS_VENDOR_DIR",
  "RBS_SOCKET_DIR",
  "NODE_EXTRA_CA_CERTS",
  "SSL_CERT_FILE",
  "NETRC",
];

/** A daemon has another working folder, so the paths that RBS reads from the environment are made absolute. */
export function environmentOf({ env }: Pick<Context, "env">): Environment {
  const copy = { ...env };
  for (const name of PATH_VARIABLES) if (copy[name]) copy[name] = resolve(copy[name]);
  return copy;
}

/** What the common flags say. */
export function requestOf(
  { options, directory }: Pick<Context, "options" | "directory">,
  root: string,
  env: Environment,
): Request {
  const usual = join(root, VENDOR_FOLDER);
  const vendored =
    options.get(vendorDirectoryFlag) ??
    env.RBS_VENDOR_DIR ??
    (existsSync(join(usual, "rbs-vendor.json")) ? usual : undefined);
  return {
    directory: relativePath(root, directory),
    env: vendored === undefined ? env : { ...env, RBS_VENDOR_DIR: vendored && resolve(root, vendored) },
    jobs: options.get(jobsFlag),
    keepGoing: options.get(keepGoingFlag),
    offline: options.get(offlineFlag),
    locked: options.get(lockedFlag),
    sandbox: options.get(sandboxFlag),
    configuration: configurationOf(options),
  };
}
