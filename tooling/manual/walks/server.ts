/** The pages about search, and the server that offers it. */
import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { REPOSITORY } from "../../e2e/rig.js";
import { buildSdk } from "../../server/sdk-bundle.js";
import { expectShown } from "../output.js";
import { act, check, run, SILENT, save, showsJson, standIn, withBlock } from "../steps.js";
import type { Walk } from "../walk.js";

const SOURCES = {
  "app/BUILD.rbs": 'sh_test(name = "app", srcs = ["test.sh"], data = ["main.py"])',
  "app/test.sh": "true",
  "app/main.py": "connect()  # TODO\n",
  "src/app.ts": `${"\n".repeat(41)}// TODO: cache\n`,
  "src/server.ts": "connect();\n",
  "src/old.ts": "",
  "main.go": "func main() {}\n",
};

/** Lets the workspace's scripts import the SDK. */
export const INSTALL_SDK = act(async ({ workspace }) => {
  await workspace.write("../node_modules/@rbs/editor-sdk/package.json", '{"type": "module", "exports": "./index.js"}');
  await buildSdk(workspace.path("../node_modules/@rbs/editor-sdk"));
  await symlink(join(REPOSITORY, "packages/editor-sdk/node_modules/ws"), workspace.path("../node_modules/ws"));
});

/** Puts the running server, which has taken a free port, in the place of the pages' own. */
export const FIND_SERVER = act(async (reader) => {
  const { url, token } = JSON.parse(await reader.workspace.read(".rbs/server.json")) as { url: string; token: string };
  reader.standIns.set("http://127.0.0.1:7420", url);
  reader.export({ RBS_TOKEN: token });
});

export const SERVING = { until: /^Serving .* at http/m };

const RENAMING = `import { renameSync } from "node:fs";
import { RBSSearchClient } from "@rbs/editor-sdk";
const client = new RBSSearchClient(process.argv[2]);
client.onFileChange((event) => event.type === "rename" && (console.log(JSON.stringify(event)), client.disconnectWatcher()));
await client.connectWatcher();
renameSync("src/old.ts", "src/new.ts");`;

export const SERVER_WALKS: Walk[] = [
  {
    page: "docs/search.md",
    files: { ...SOURCES, "build/kept.py": "marked", "page.min.js": "marked" },
    steps: [
      run(
        "rbs search TODO",
        { stdout: "app/main.py:1:14:connect()  # TODO\n" },
        "func main",
        { stdout: "app/main.py:1:1:connect()  # TODO\n" },
        { stdout: "src/server.ts\n" },
        "app/main.py",
      ),
      save("!/build", ".searchignore"),
      check("rbs search -l marked", { stdout: "build/kept.py\n" }),
    ],
  },
  {
    page: "docs/server.md",
    files: { ...SOURCES, "../rename.mjs": RENAMING },
    needs: ["curl", "openssl"],
    steps: [
      run("rbs serve &", SILENT, SERVING, FIND_SERVER, '"path":"app/main.py"'),
      withBlock("GET /api/search 200", async ({ jobs: [server] }, text) => {
        await server!.printed(/GET \/api\/search .*\n/);
        expectShown(server!.stdout, text);
      }),
      showsJson(
        '"match_text"',
        `curl -H "Authorization: Bearer $RBS_TOKEN" 'http://127.0.0.1:7420/api/search?q=TODO&include=*.ts' | node -p 'JSON.stringify(JSON.parse(fs.readFileSync(0)).results[0])'`,
      ),
      INSTALL_SDK,
      showsJson('"old_path"', "node ../rename.mjs http://127.0.0.1:7420", "timestamp"),
      run("/api/test/stream", /^data: \{"type":"done".*"status":"passed"/m),
      act((reader) => reader.interrupt(reader.jobs[0]!)),
      standIn("/srv/project --port 7420", ". --port 0"),
      run("rbs-server", SERVING),
    ],
  },
  {
    page: "docs/sdk.md",
    files: SOURCES,
    steps: [
      INSTALL_SDK,
      check("rbs serve &", SERVING),
      FIND_SERVER,
      save("RBSBuildClient", "../client.mjs"),
      save(
        "connectWatcher",
        "../client.mjs",
        (text) => `${text}(await import("node:fs")).writeFileSync("new.txt", "");`,
      ),
      check("node ../client.mjs", { until: /^1 matches\n[^]*^built\n[^]*^create new.txt\n/m }),
    ],
  },
  { page: "docs/ui.md", steps: [run("rbs ui", { until: /http:\S+\/ui#/ })] },
];
