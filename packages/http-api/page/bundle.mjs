// Bundles the page into one file of HTML. As a program, writes it to the path that it is given.
import { realpathSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="#4f6bed"><rect x="4.5" y="1" width="7" height="6.5" rx="1.5"/><rect y="8.5" width="7.5" height="6.5" rx="1.5"/><rect x="8.5" y="8.5" width="7.5" height="6.5" rx="1.5"/></svg>`;

export async function bundlePage() {
  const { outputFiles } = await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: { script: "main.tsx", style: "styles/page.css" },
    outdir: ".",
    bundle: true,
    minify: true,
    target: "es2022",
    write: false,
    logLevel: "warning",
  });
  const made = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>RBS</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>${made(".css")}</style>
<body>
<noscript>This page needs JavaScript.</noscript>
<script>${made(".js")}</script>
`;
}

if (process.argv[1] && realpathSync(process.argv[1]) === import.meta.filename)
  writeFileSync(process.argv[2], await bundlePage());
