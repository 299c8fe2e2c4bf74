import { createHash, randomBytes } from "node:crypto";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { pushImage } from "../../packages/store/src/index.js";
import { TestWorkspace } from "../e2e/rig.js";
import { pythonPins } from "../pip-rules/project.js";
import { type Gate, HAS_REGISTRY, LOOPBACK_ONLY, type Registry, startRegistry } from "./registry.js";

const PASSWORD = "pass:w0rd";
const PAIR = Buffer.from(`builder:${PASSWORD}`).toString("base64");

describe.skipIf(!HAS_REGISTRY)("pushing", () => {
  let workspace: TestWorkspace;
  let registry: Registry;
  let layout: string;
  let pushes = 0;

  beforeAll(async () => {
    registry = await startRegistry();
    workspace = await TestWorkspace.create({
      "rbs.lock": pythonPins(),
      "BUILD.rbs": 'oci_image(name = "image", files = {"noise": "/noise"})',
      noise: randomBytes(1 << 20),
      "bin/docker-credential-good": `#!/bin/sh
[ "$1 $(cat)" = "get ${registry.host}" ] && echo '{"Username": "builder", "Secret": "${PASSWORD}"}'`,
      "bin/docker-credential-empty": "#!/bin/sh\necho credentials not found in native keychain; exit 1",
      "bin/docker-credential-broken": `#!/bin/sh\necho ${PASSWORD}; echo ${PASSWORD} >&2; exit 3`,
    });
    layout = workspace.path((await workspace.json("build", "//:image")).targets[0]!.outputs[0]!);
  });
  afterEach(() => (registry.gate = undefined));
  afterAll(async () => {
    await workspace[Symbol.asyncDispose]();
    await registry[Symbol.asyncDispose]();
  });

  async function loggedIn(config: object | string) {
    await workspace.write("docker/config.json", typeof config === "string" ? config : JSON.stringify(config));
    const PATH = `${workspace.path("bin")}:${process.env.PATH}`;
    return { ...LOOPBACK_ONLY, DOCKER_CONFIG: workspace.path("docker"), PATH, RBS_HTTP_BACKOFF: "0.001" };
  }

  async function push(config: object | string, name = `app${pushes++}`) {
    const request = { layout, repository: `${registry.host}/${name}:v1`, tags: [] };
    return pushImage(request, { env: await loggedIn(config), offline: false });
  }

  const basicGate: Gate = (request, response) => {
    if (request.headers.authorization === `Basic ${PAIR}`) return false;
    return Boolean(response.writeHead(401, { "www-authenticate": 'Basic realm="test"' }).end());
  };

  /** A token is for one scope, and expires after three uses. */
  function tokenGate(): Gate {
    const tokens = new Map<string, { scope: string; uses: number }>();
    return (request, response) => {
      const { pathname, searchParams } = new URL(request.url!, "http://localhost");
      if (pathname === "/token") {
        void request.toArray().then((chunks) => {
          const asked = request.method === "POST" ? new URLSearchParams(chunks.join("")) : searchParams;
          const isKnown = request.headers.authorization === `Basic ${PAIR}` || asked.get("refresh_token") === PASSWORD;
          const token = randomBytes(8).toString("hex");
          if (isKnown && asked.get("service") === "test") tokens.set(token, { scope: asked.get("scope")!, uses: 3 });
          return response.end(JSON.stringify(request.method === "POST" ? { access_token: token } : { token }));
        });
        return true;
      }
      const grant = tokens.get(request.headers.authorization?.replace("Bearer ", "") ?? "");
      const needed = `repository:${pathname.split("/")[2]}:${request.method === "GET" ? "pull" : "pull,push"}`;
      if (grant?.scope.startsWith(needed) && grant.uses-- > 0) return false;
      const challenge = `Bearer realm="http://${registry.host}/token",service="test"`;
      request.resume().once("end", () => response.writeHead(401, { "www-authenticate": challenge }).end());
      return true;
    };
  }

  const saved = () => ({ auths: { [`https://${registry.host}/v1/`]: { auth: PAIR } } });

  test.each<[string, () => Gate, () => object]>([
    ["a saved password", () => basicGate, saved],
    ["a token for a saved password", tokenGate, saved],
    ["a refresh token", tokenGate, () => ({ auths: { [registry.host]: { identitytoken: PASSWORD } } })],
    ["the host's helper", tokenGate, () => ({ credsStore: "broken", credHelpers: { [registry.host]: "good" } })],
    ["the store", () => basicGate, () => ({ credsStore: "good" })],
    ["the file, if the store has nothing", () => basicGate, () => ({ credsStore: "empty", ...saved() })],
  ])("logs in with %s", async (_, gate, config) => {
    registry.gate = gate();
    expect((await push(config())).layers).toMatchObject([{ uploaded: true }]);
  });

  test.each<[string, () => object | string]>([
    ["none is saved", () => ({ auths: { "other.example.org": { auth: PAIR } } })],
    [
      "does not let the saved login write",
      () => ({ auths: { [registry.host]: { username: "x", password: PASSWORD } } }),
    ],
    ["exited with 3", () => ({ credsStore: "broken" })],
    ["is not a program on PATH", () => ({ credsStore: "absent" })],
    ["is not JSON", () => `{"auth": ${PASSWORD}`],
  ])("says `%s`, and not the login", async (message, config) => {
    registry.gate = tokenGate();
    const error = JSON.stringify(await push(config()).catch((caught: unknown) => caught));
    expect(error).toContain(message);
    expect(error).not.toContain(PASSWORD);
  });

  test("a login that the registry repeats is masked", async () => {
    const errors = [{ message: `no room for ${PASSWORD} or ${PAIR}` }];
    registry.gate = (request, response) =>
      basicGate(request, response) || Boolean(response.writeHead(400).end(JSON.stringify({ errors })));
    await expect(push(saved())).rejects.toThrow("HTTP 400: no room for *** or ***");
  });

  const isLayer = (length: string | undefined): boolean => Number(length) > 1 << 19;

  test("a broken upload is tried again", async () => {
    let breaks = 2;
    registry.gate = (request) => isLayer(request.headers["content-length"]) && breaks-- > 0 && !!request.destroy();
    expect((await push({})).layers).toMatchObject([{ uploaded: true }]);
    expect(breaks).toBe(-1);
  });

  test("a push that is killed sets no tag, and can be repeated", async () => {
    const command = [{ env: LOOPBACK_ONLY }, "push", layout, `--repository=${registry.host}/killed:v1`] as const;
    const first = workspace.spawn(...command);
    registry.gate = (request) => isLayer(request.headers["content-length"]) && first.child.kill("SIGKILL");
    expect((await first.finished).status).toBe(137);
    registry.gate = undefined;
    const headers = { accept: "application/vnd.oci.image.manifest.v1+json" };
    const tagged = () => fetch(`http://${registry.host}/v2/killed/manifests/v1`, { headers });
    expect((await tagged()).status).toBe(404);
    const { stdout } = await workspace.succeed(...command);
    expect(stdout).toBe(`${registry.host}/killed@${(await tagged()).headers.get("docker-content-digest")}\n`);
  });

  test("a private base is chosen from its index by platform, with the saved login", async () => {
    await push({}, "private");
    const { manifests } = JSON.parse(await workspace.read(`${layout}/index.json`)) as { manifests: [object] };
    const mediaType = "application/vnd.oci.image.index.v1+json";
    const body = JSON.stringify({ schemaVersion: 2, mediaType, manifests });
    const headers = { "content-type": mediaType };
    await fetch(`http://${registry.host}/v2/private/manifests/all`, { method: "PUT", headers, body });
    const base = `${registry.host}/private:all@sha256:${createHash("sha256").update(body).digest("hex")}`;
    await workspace.write("on/BUILD.rbs", `oci_image(name = "on", base = "${base}", user = "7")`);

    registry.gate = tokenGate();
    expect((await workspace.rbs({ env: LOOPBACK_ONLY }, "build", "//on")).stderr).toContain("run `docker login");
    const options = { env: await loggedIn(saved()) };
    await workspace.succeed(options, "build", "//on");
    const other = `--platforms=linux-${process.arch === "x64" ? "arm64" : "amd64"}`;
    expect((await workspace.rbs(options, "build", other, "//on")).stderr).toContain("the base has no image for linux/");
  });
});
