import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "@rbs/base";
import { expect, test } from "vitest";
import { failureOf, temporaryFolder } from "../../test/contexts.js";
import { channelAddress } from "./channel.js";

function addressWith(condarc: string, env: Environment = {}): Promise<string> {
  const HOME = temporaryFolder();
  writeFileSync(join(HOME, ".condarc"), condarc);
  return channelAddress({ env: { HOME, ...env }, offline: true });
}

const ALIAS = "channel_alias: https://example.org/${TEAM}/\n";
const CUSTOM = "custom_channels:\n  conda-forge: https://example.org/custom\n";
const VARIABLE = { CONDA_CHANNEL_ALIAS: "https://example.org/variable" };

test.each([
  [ALIAS, { TEAM: "team" }, "https://example.org/team/conda-forge/"],
  [ALIAS, VARIABLE, "https://example.org/variable/conda-forge/"],
  [ALIAS + CUSTOM, VARIABLE, "https://example.org/custom/conda-forge/"],
  [CUSTOM, { ...VARIABLE, RBS_CONDA_CHANNEL: "https://example.org/ours" }, "https://example.org/ours/"],
])("%j with %j gives %s", async (condarc, env, address) => {
  expect(await addressWith(condarc, env)).toBe(address);
});

test("with no setting, rattler gives the address without the network", async () => {
  expect(await addressWith("channels: [defaults]")).toMatch(/^https?:\/\/.+\/conda-forge\/$/);
});

test("a bad setting is named, without its login", async () => {
  const variable = await failureOf(addressWith("", { RBS_CONDA_CHANNEL: "me:secret@example.org" }));
  expect(variable.message).toBe("RBS_CONDA_CHANNEL is `example.org`, which is not a full address");
  const file = await failureOf(addressWith('channel_alias: "https://me:secret@example.org'));
  expect(file.message).toMatch(/\.condarc` is not valid YAML$/);
  expect(JSON.stringify(file)).not.toContain("secret");
});
