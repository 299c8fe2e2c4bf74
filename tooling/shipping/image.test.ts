import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { TestWorkspace } from "../e2e/rig.js";
import { pythonPins } from "../pip-rules/project.js";
import { HAS_REGISTRY, LOOPBACK_ONLY, publishBase, type Registry, startRegistry } from "./registry.js";
import { HAS_SANDBOX } from "./sandbox.js";

const program = (greeting: string): string => `import os, sys
print("${greeting}", sys.argv[1:], os.environ["FROM_BASE"], os.environ["MODE"], open("/etc/app/note.txt").read())`;

describe.skipIf(!HAS_REGISTRY || !HAS_SANDBOX)("images", () => {
  let workspace: TestWorkspace;
  let registry: Registry;
  let base: string;

  beforeAll(async () => {
    registry = await startRegistry();
    workspace = await TestWorkspace.create({ "rbs.lock": pythonPins() }, { env: LOOPBACK_ONLY });
    base = await publishBase(workspace, registry);
  });
  afterAll(async () => {
    await workspace[Symbol.asyncDispose]();
    await registry[Symbol.asyncDispose]();
  });

  test("an image comes back from a registry and runs, and an edit packs and pushes one layer", async () => {
    await workspace.write("app/main.py", program("hello"));
    await workspace.write("app/note.txt", "noted");
    await workspace.write(
      "app/BUILD.rbs",
      `py_binary(name = "main", srcs = ["main.py"], args = ["fixed"])
oci_image(name = "image", binary = ":main", base = "${base}", cmd = ["default"], env = {"MODE": "live"}, files = {"note.txt": "/etc/app/"})
oci_push(name = "push", image = ":image", repository = "${registry.host}/team/app", remote_tags = ["v1"])`,
    );
    const first = await workspace.succeed("run", "//app:push");
    expect(first.stderr).toContain("Pushed 5 layers, 0 already there; tagged v1");

    await workspace.write("app/main.py", program("again"));
    const rebuilt = await workspace.json("build", "--offline", "//app:image");
    // The code's layer, and the manifest.
    expect(rebuilt.actions.run).toBe(2);
    registry.uploads.length = 0;
    const second = await workspace.succeed("run", "//app:push", "--tag", "v2");
    expect(second.stderr).toContain("Pushed 1 layer, 4 already there; tagged v1, v2");
    // That layer, and the configuration.
    expect(registry.uploads).toHaveLength(2);
    expect(second.stdout).toBe(`${registry.host}/team/app@${await workspace.read(rebuilt.targets[0]!.outputs[1]!)}`);
    expect(await registry.run(`${registry.host}/team/app:v2`)).toBe("again ['fixed', 'default'] kept live noted\n");
  });

  test("two checkouts give one digest, in the sandbox or not, and the settings are in the image", async () => {
    const files = {
      "rbs.lock": pythonPins(),
      "tool/run.sh": "echo run",
      "tool/BUILD.rbs": `sh_binary(name = "tool", srcs = ["run.sh"])
oci_image(name = "image", binary = ":tool", base = "${base}", directory = "/opt/tool", entrypoint = ["/opt/tool/tool"],
    user = "1000", workdir = "/tmp", labels = {"team": "a"}, exposed_ports = ["80", "53/udp"])`,
    };
    await using other = await TestWorkspace.create(files, { env: LOOPBACK_ONLY, name: "else where" });
    for (const [path, text] of Object.entries(files)) await workspace.write(path, text);
    const [layout, digest] = (await workspace.json("build", "//tool:image")).targets[0]!.outputs as [string, string];
    expect((await other.json("build", "--no-daemon", "--no-sandbox", "//tool:image")).actions.run).toBe(4);
    expect(await other.read(digest)).toBe(await workspace.read(digest));

    const blob = async (name: string) =>
      JSON.parse(await workspace.read(`${layout}/blobs/${name.trim().replace(":", "/")}`)) as {
        config: { digest: string };
        layers: unknown[];
      };
    const manifest = await blob(await workspace.read(digest));
    expect(manifest.layers).toHaveLength(2);
    expect((await blob(manifest.config.digest)).config).toEqual({
      Entrypoint: ["/opt/tool/tool"],
      Env: expect.arrayContaining(["FROM_BASE=kept"]),
      ExposedPorts: { "53/udp": {}, "80/tcp": {} },
      Labels: { team: "a" },
      User: "1000",
      WorkingDir: "/tmp",
    });
  });

  test("mistakes say what to do, and quote no login", async () => {
    const mistakes = {
      [`base = "${registry.host}/base:latest"`]: "is not pinned by a digest",
      [`base = "${registry.host}/base@sha256:${"0".repeat(64)}"`]: "was not found",
      'base = "debian"': "does not start with a registry's host",
      [`base = "me:hunter2@${base}"`]: "holds a login",
      'tars = ["BUILD.rbs"]': "is not a tar archive",
      'files = {"BUILD.rbs": "/a/../b"}': "is not a path in an image",
      'tars = ["BUILD.rbs"], exposed_ports = ["http"]': "is not a port",
    };
    const calls = Object.keys(mistakes).map((text, index) => `oci_image(\n  name = "i${index}",\n  ${text},\n)`);
    await workspace.write("bad/BUILD.rbs", calls.join("\n"));
    const { status, stderr } = await workspace.rbs("build", "--keep-going", "//bad:all");
    expect(status).toBe(1);
    for (const message of Object.values(mistakes)) expect(stderr).toContain(message);
    expect(stderr).not.toContain("hunter2");
  });
});
