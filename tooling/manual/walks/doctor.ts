/** The page about checking a machine. Every registry is a server on loopback. */
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Reader } from "../reader.js";
import { act, check, shows } from "../steps.js";
import type { Walk } from "../walk.js";

/** Gives the address of a server that has one answer to all requests. */
async function registry(reader: Reader, name: string, status: number): Promise<string> {
  const server = createServer((_, response) => response.writeHead(status, { connection: "close" }).end());
  await once(server.listen(0, "127.0.0.1"), "listening");
  reader.keep({ [Symbol.asyncDispose]: async () => void server.close() });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  reader.standIns.set(`https://${name}.example.org`, origin);
  return origin;
}

async function replaceRegistries(reader: Reader): Promise<void> {
  const { workspace } = reader;
  const mirror = `<id>own</id><mirrorOf>*</mirrorOf><url>${await registry(reader, "maven", 200)}</url>`;
  await workspace.write(
    "../home/.m2/settings.xml",
    `<settings><mirrors><mirror>${mirror}</mirror></mirrors></settings>`,
  );
  const inherited = Object.keys(workspace.env).filter((name) =>
    /^(?:npm_|pip_|go|xdg_|rbs_m)|_proxy$|netrc/i.test(name),
  );
  reader.export({
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    HOME: workspace.path("../home"),
    RBS_CONDA_CHANNEL: await registry(reader, "conda", 200),
    PIP_CONFIG_FILE: "/dev/null",
    PIP_INDEX_URL: await registry(reader, "packages", 401),
    npm_config_registry: await registry(reader, "npm", 200),
    npm_config_globalconfig: workspace.path("../home/global-npmrc"),
  });
}

export const DOCTOR_WALK: Walk = {
  page: "docs/doctor.md",
  files: { "BUILD.rbs": 'genrule(name = "a", outs = ["a"], cmd = "touch $@")' },
  steps: [
    // Fetches bubblewrap while the true channel is still set.
    check("rbs build --no-daemon"),
    act(replaceRegistries),
    shows("skipped  other", "rbs doctor", 1),
  ],
};
