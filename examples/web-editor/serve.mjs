// Bundles the page and serves it on loopback. The page itself talks to `rbs serve`.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const { values } = parseArgs({ options: { port: { type: "string", default: "7421" } } });
const here = import.meta.dirname;
const { outputFiles } = await build({
  entryPoints: [join(here, "src/main.js")],
  bundle: true,
  format: "esm",
  write: false,
});
const files = new Map([
  ["/", { type: "text/html", body: readFileSync(join(here, "index.html")) }],
  ["/style.css", { type: "text/css", body: readFileSync(join(here, "style.css")) }],
  ["/main.js", { type: "text/javascript", body: outputFiles[0].contents }],
]);

const server = createServer((request, response) => {
  const file = files.get(request.url);
  if (file) response.writeHead(200, { "content-type": `${file.type}; charset=utf-8` }).end(file.body);
  else response.writeHead(404).end();
});
server.listen(Number(values.port), "127.0.0.1", () => {
  const origin = `http://127.0.0.1:${server.address().port}`;
  console.log(`Open ${origin} and, in a workspace, run:\n\n  rbs serve --allowed-origins ${origin}`);
});
