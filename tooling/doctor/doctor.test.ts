import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, expect, test } from "vitest";
import { examine, type Finding } from "../../packages/workspace/src/index.js";
import { TestWorkspace, type Variables } from "../e2e/rig.js";

const SECRET = "s3cr3t-t0ken";
const BASIC = `Basic ${btoa(`ci:${SECRET}`)}`;

const asked: string[] = [];
/** The first part of a path is the status that it gives, or `login`. */
const registry = createServer(({ url = "", headers }, response) => {
  asked.push(url);
  const isKnown = [BASIC, `Bearer ${SECRET}`].includes(headers.authorization ?? "");
  response.writeHead(url.startsWith("/login/") ? (isKnown ? 200 : 401) : Number(url.split("/")[1])).end();
});
let host: string;
let workspace: TestWorkspace;
/** Leaves no registry but those on loopback. */
let env: Variables;

beforeAll(async () => {
  await once(registry.listen(0, "127.0.0.1"), "listening");
  host = `127.0.0.1:${(registry.address() as AddressInfo).port}`;
  workspace = await TestWorkspace.create({
    "WORKSPACE.rbs": "",
    "BUILD.rbs": 'genrule(name = "a", outs = ["a"], cmd = "touch $@")',
    ".npmrc": `//${host}/login/:_authToken=${SECRET}\n`,
    "../home/.m2/settings.xml": `<settings>
      <mirrors><mirror><id>own</id><mirrorOf>*</mirrorOf><url>http://${host}/login/maven</url></mirror></mirrors>
      <servers><server><id>own</id><username>ci</username><password>\${env.MAVEN_PASSWORD}</password></server></servers>
    </settings>`,
  });
  // Fetches bubblewrap, unless the shared cache has it.
  await workspace.succeed("build", "--no-daemon");
  const inherited = Object.keys(workspace.env).filter((name) =>
    /^(?:npm_|pip_|go|xdg_|rbs_m)|_proxy$|netrc/i.test(name),
  );
  env = {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    HOME: workspace.path("../home"),
    RBS_CONDA_CHANNEL: `http://${host}/200/conda`,
    RBS_HTTP_RETRIES: "0",
    RBS_HTTP_TIMEOUT: "120",
    PIP_CONFIG_FILE: "/dev/null",
    PIP_INDEX_URL: `http://ci:${SECRET}@${host}/login/simple`,
    npm_config_registry: `http://${host}/login/`,
    npm_config_globalconfig: workspace.path("../home/global-npmrc"),
    GOPROXY: `http://${host}/404/private,http://${host}/200/go,direct`,
    MAVEN_PASSWORD: SECRET,
  };
});
afterAll(async () => {
  registry.close();
  await workspace[Symbol.asyncDispose]();
});

const statuses = ({ findings }: { findings: Finding[] }): string[] =>
  findings
    .map(({ check, status }) => `${check} ${status}`)
    .filter((text) => !/^(?:watches|cache) (?:ok|warning)/.test(text));

test("on a sound machine it runs an action in the sandbox, and logs in to each registry", async () => {
  const result = await workspace.json<{ findings: Finding[] }>({ env }, "doctor");
  expect(statuses(result)).toEqual([
    "sandbox ok",
    "conda ok",
    "pip ok",
    "npm ok",
    "go ok",
    "go ok",
    "maven ok",
    "other skipped",
  ]);
  expect(result).toMatchObject({ ok: true, status: 0 });
  expect(result.findings.find(({ check }) => check === "watches")?.message).toMatch(/needs about 3 of \d+ watches/);
  expect(JSON.stringify(result)).not.toContain(SECRET);
});

test("it tries the registries that the workspace file names, and goes on if that is broken", async () => {
  const examined = async (declarations: string) => {
    await workspace.write("../named/WORKSPACE.rbs", declarations);
    const variables = { ...env, RBS_MAVEN_SETTINGS: workspace.path("../named/settings.xml"), STATUS: "403" };
    const { cacheDirectory } = workspace;
    const root = workspace.path("../named");
    const findings = await examine({ root, cacheDirectory, env: { ...workspace.env, ...variables }, sandbox: false });
    return findings.filter(({ check }) => ["pip", "maven", "other"].includes(check));
  };
  await workspace.write(
    "../named/settings.xml",
    `<settings>
      <mirrors><mirror><id>m</id><mirrorOf>*,!own,!down</mirrorOf><url>http://${host}/200/m</url></mirror></mirrors>
      <servers><server><id>own</id><username>ci</username><password>${SECRET}</password></server></servers>
    </settings>`,
  );
  const findings = await examined(`
pip_parse(name = "pip", requirements_lock = "//:r.txt", experimental_index_url = "http://${host}/$STATUS", envsubst = ["STATUS"])
java_repository(name = "a", artifact = "org.example:a:1", repositories = {
    "own": "http://${host}/login/own",
    "down": "http://${host}/503/down",
    "mirrored": "http://${host}/500/mirrored",
})`);
  expect(statuses({ findings })).toEqual([
    "pip ok",
    "pip error",
    "maven ok",
    "maven ok",
    "maven error",
    "other skipped",
  ]);
  expect(findings[1]).toMatchObject({
    message: expect.stringContaining("403"),
    hint: expect.stringContaining("workspace file"),
  });
  expect(statuses({ findings: await examined("broken(") })).toEqual(["pip ok", "maven ok", "other warning"]);
});

test("each fault comes with its remedy and with no credential, also outside a workspace", async () => {
  const faults = {
    RBS_CACHE_DIR: workspace.path("BUILD.rbs/cache"),
    RBS_CONDA_CHANNEL: `http://${host}/404/${SECRET}`,
    PIP_INDEX_URL: `http://ci:wrong-${SECRET}@${host}/login/simple`,
    // TLS to a port that speaks none.
    GOPROXY: `https://ci:${SECRET}@${host}/${SECRET}`,
    npm_config_registry: `http://${host}/503/`,
    RBS_MAVEN_SETTINGS: workspace.path(".npmrc"),
  };
  const { status, stdout, stderr } = await workspace.rbs({ cwd: "..", env: { ...env, ...faults } }, "doctor");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^5 errors, \d warnings?\n$/)]);
  expect(stdout).not.toContain(SECRET);
  for (const finding of [
    /^skipped +sandbox +it needs the cache$/m,
    /^error +cache .*\n +hint: set RBS_CACHE_DIR/m,
    /^warning +conda .* lacks noarch\/repodata.json\n +hint: check the path in RBS_CONDA_CHANNEL/m,
    /^error +pip .*HTTP 401\)\n +hint: check the login/m,
    /^error +npm .*HTTP 503\n +hint: /m,
    /^error +go .*https:\/\/127.0.0.1:\d+ .*\n +hint: .*GOPROXY/m,
    /^error +maven .*cannot read.*\n +hint: /m,
  ])
    expect(stdout).toMatch(finding);
});

test("offline it asks no registry, and says how to get a sandbox that is not there", async () => {
  asked.length = 0;
  const bare = { ...env, RBS_CACHE_DIR: workspace.path("../empty-cache"), PATH: workspace.path("../home") };
  const result = await workspace.json<{ findings: Finding[] }>({ env: bare }, "doctor", "--offline");
  expect(asked).toEqual([]);
  expect(statuses(result).filter((text) => !text.endsWith("skipped"))).toEqual(["sandbox error"]);
  expect(result.findings[0]?.hint).toContain("install your distribution's `bubblewrap`");
  expect(result.status).toBe(1);
});
