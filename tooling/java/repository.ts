import { createHash, randomUUID } from "node:crypto";
import { FileServer, zipOf } from "../e2e/file-server.js";

const tags = (fields: Readonly<Record<string, string | undefined>>): string =>
  Object.entries(fields)
    .map(([name, value]) => (value ? `<${name}>${value}</${name}>` : ""))
    .join("");

/** `ARTIFACT` or `ARTIFACT:VERSION`, in the group `t`, as the elements that name it. */
export function named(short: string): string {
  const [artifactId, version] = short.split(":");
  return tags({ groupId: "t", artifactId, version });
}

export function needs(...dependencies: (string | [string, Record<string, string>])[]): string {
  const items = dependencies.map((one) => (typeof one === "string" ? named(one) : named(one[0]) + tags(one[1])));
  return tags({ dependencies: items.map((dependency) => tags({ dependency })).join("") });
}

export const LOGIN = { username: "builder", password: "p@ss/word" };

/**
 * A Maven repository on loopback, which wants LOGIN. `poms` has the rest of each POM, by `ARTIFACT:VERSION`. No jar is
 * like any of an earlier run, so none is in the cache.
 */
export async function startRepository(poms: Readonly<Record<string, string>>): Promise<FileServer> {
  const server = await FileServer.start();
  const login = `Basic ${Buffer.from(`${LOGIN.username}:${LOGIN.password}`).toString("base64")}`;
  const serve = (path: string, body: string | Buffer): void =>
    void server.files.set(path, ({ headers }, response) => {
      if (headers.authorization === login) response.end(body);
      else response.writeHead(401).end();
    });
  for (const [short, rest] of Object.entries(poms)) {
    const [artifact, version] = short.split(":");
    const stem = `/t/${artifact}/${version}/${artifact}-${version}`;
    serve(`${stem}.pom`, tags({ project: tags({ modelVersion: "4.0.0" }) + named(short) + rest }));
    const versions = Object.keys(poms).flatMap((other) =>
      other.startsWith(`${artifact}:`) ? other.split(":")[1] : [],
    );
    const listed = tags({ versions: versions.map((one) => tags({ version: one })).join("") });
    serve(`/t/${artifact}/maven-metadata.xml`, tags({ metadata: tags({ versioning: listed }) }));
    for (const ending of rest.includes("<packaging>pom") ? [] : [".jar", "-native.jar"]) {
      const jar = await zipOf({ "about.txt": randomUUID() });
      serve(stem + ending, jar);
      serve(`${stem}${ending}.sha1`, createHash("sha1").update(jar).digest("hex"));
    }
  }
  return server;
}

/** A `settings.xml` that sends every request to the server. The password comes from the variable `PASSWORD`. */
export function settingsFor({ origin }: FileServer): string {
  const mirrors = tags({ mirror: tags({ id: "ours", mirrorOf: "*", url: origin }) });
  const servers = tags({ server: tags({ id: "ours", username: LOGIN.username, password: "${env.PASSWORD}" }) });
  return tags({ settings: tags({ mirrors, servers }) });
}
