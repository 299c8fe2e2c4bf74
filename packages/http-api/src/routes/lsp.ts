import * as wire from "@rbs/editor-sdk/schemas";
import type { Resolution } from "@rbs/language-server";
import type { LspProviderFacts } from "@rbs/workspace";
import { jsonRoute, type Route } from "../route.js";
import type { Services } from "../services.js";

export const LSP_ROUTES: readonly Route[] = [
  jsonRoute(
    {
      method: "GET",
      path: "/api/lsp/providers",
      summary: "The providers of language servers",
      input: wire.noInput,
      output: wire.lspProviders,
    },
    async (_input, { languageServer, signal }) => ({
      providers: (await (await languageServer()).providers(signal)).map(providerOf),
    }),
  ),
  jsonRoute(
    {
      method: "GET",
      path: "/api/lsp/providers/:language",
      summary: "The provider of a language",
      input: wire.lspLanguage,
      output: wire.lspProvider,
    },
    async ({ language }, { languageServer, signal }) =>
      providerOf(await (await languageServer()).provider(language, signal)),
  ),
  jsonRoute(
    {
      method: "GET",
      path: "/api/lsp/servers",
      summary: "The language servers that run",
      input: wire.noInput,
      output: wire.lspServers,
    },
    async (_input, { languageServer }) => ({ servers: (await languageServer()).servers() }),
  ),
  jsonRoute(
    {
      method: "POST",
      path: "/api/lsp/resolve",
      summary: "A file's target and import paths",
      input: wire.lspResolveInput,
      output: wire.lspResolution,
    },
    async ({ path }, { languageServer, signal }) => resolutionOf(await (await languageServer()).resolve(path, signal)),
  ),
  jsonRoute(
    {
      method: "POST",
      path: "/api/lsp/:language/start",
      summary: "Start a language's server, unless one runs",
      input: wire.lspLanguage,
      output: wire.lspServerChange,
      builds: true,
    },
    async ({ language }, call) => {
      await (await call.languageServer()).start(language, call.signal);
      return { status: "started" as const, language, servers: await serversOf(language, call) };
    },
  ),
  jsonRoute(
    {
      method: "POST",
      path: "/api/lsp/:language/stop",
      summary: "Stop a language's servers",
      input: wire.lspLanguage,
      output: wire.lspServerChange,
      builds: true,
    },
    async ({ language }, call) => {
      await (await call.languageServer()).stop(language);
      return { status: "stopped" as const, language, servers: await serversOf(language, call) };
    },
  ),
];

export function resolutionOf({ file, language, target, paths, notice }: Resolution): wire.LspResolution {
  const owner = target && { name: target.name, package: target.package, kind: target.kind };
  return { file, language, target: owner, deps: target?.deps ?? [], paths, notice };
}

function providerOf({ name, language, fileExtensions, server, rootMarkers }: LspProviderFacts): wire.LspProvider {
  return { name, language, file_extensions: fileExtensions, server, root_markers: rootMarkers };
}

async function serversOf(language: string, { languageServer }: Services): Promise<wire.LspServer[]> {
  return (await languageServer()).servers().filter((server) => server.language === language);
}
