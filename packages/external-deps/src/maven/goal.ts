import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { RbsError } from "@rbs/base";
import { removeTree } from "@rbs/store/internal";
import type { EcosystemContext } from "../ecosystem.js";
import type { Repository } from "./declaration.js";
import { pageOf, type Remote } from "./remote.js";
import { JAVA_LOCALE, javaProgram, mavenHome, runResolver } from "./resolver.js";

const UNSTABLE = /(?:alpha|beta|snapshot|preview|[.-](?:rc|cr|ea|dev|m(?=\d)|[ab](?=\d)))/i;

export async function remotesOf(
  repositories: readonly Repository[],
  context: EcosystemContext,
): Promise<readonly Remote[]> {
  const request = { hub: "maven", location: { file: "pom.xml", line: 1 }, roots: [], repositories };
  return (await runResolver(request, context)).remotes;
}

/** The highest version of `GROUP:ARTIFACT` that is no preview, or else the highest. Nothing if there is none. */
export async function newestVersion(
  key: string,
  remotes: readonly Remote[],
  context: EcosystemContext,
): Promise<string | undefined> {
  const [group = "", artifact] = key.split(":");
  const page = await firstPage(remotes, `${group.replaceAll(".", "/")}/${artifact}/maven-metadata.xml`, context);
  const versions = [...String(page ?? "").matchAll(/<version>([^<]+)<\/version>/g)]
    .map(([, version]) => version!)
    // A date is how some artifacts were numbered long ago.
    .filter((version, _, all) => !/^\d{8}/.test(version) || all.every((other) => /^\d{8}/.test(other)))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return versions.findLast((version) => !UNSTABLE.test(version)) ?? versions.at(-1);
}

/**
 * Runs the pinned Maven in a folder. Its only repository is a mirror on loopback, which takes each file from `remotes`,
 * so that proxies, logins, certificates, the cache and `--offline` are the same as for all else.
 */
export async function runGoal(
  { folder, words }: { folder: string; words: readonly string[] },
  remotes: readonly Remote[],
  context: EcosystemContext,
): Promise<{ status: number; output: string }> {
  const [java, home] = await Promise.all([javaProgram(context), mavenHome(context)]);
  // Other users of the machine can reach the port, and the repositories may be private.
  const secret = `/${randomUUID()}/`;
  let fault: unknown;
  const server = createServer(({ url = "" }, response) => {
    const path = url.slice(secret.length);
    const isFile = url.startsWith(secret) && /^[\w.+~/-]+$/.test(path) && !/\.\.|\.(?:sha\d+|md5)$/.test(path);
    (isFile ? firstPage(remotes, path, context) : Promise.resolve(undefined)).then(
      (body) => response.writeHead(body ? 200 : 404).end(body),
      (error: unknown) => ((fault ??= error), response.writeHead(404).end()),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const scratch = context.store.scratch();
  try {
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret}`;
    const settings = join(scratch, "settings.xml");
    writeFileSync(
      settings,
      `<settings><mirrors><mirror><id>rbs</id><mirrorOf>*</mirrorOf><url>${url}</url></mirror></mirrors></settings>`,
    );
    const options = [
      "-B",
      "-q",
      "-s",
      settings,
      `-Dmaven.repo.local=${join(scratch, "local")}`,
      "-Daether.connector.http.retryHandler.count=0",
    ];
    const child = spawn(join(home, "bin", "mvn"), [...options, ...words], {
      cwd: folder,
      env: {
        ...JAVA_LOCALE,
        PATH: context.env.PATH,
        JAVA_HOME: dirname(dirname(java)),
        MAVEN_SKIP_RC: "true",
        MAVEN_OPTS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8",
      },
      stdio: ["ignore", "pipe", "pipe"],
      signal: context.signal,
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding("utf8").on("data", (text: string) => (output += text));
    const [status] = (await once(child, "close")) as [number | null];
    if (status !== 0 && fault instanceof RbsError) throw fault;
    return { status: status ?? 1, output: output.replaceAll(url, "the repositories") };
  } finally {
    server.close();
    server.closeAllConnections();
    removeTree(scratch);
  }
}

async function firstPage(
  remotes: readonly Remote[],
  path: string,
  context: EcosystemContext,
): Promise<Buffer | undefined> {
  for (const remote of remotes) {
    const page = await pageOf(remote, path, context);
    if (page) return page;
  }
  return undefined;
}
