import { createHash } from "node:crypto";
import { FileServer, tarGzOf } from "../e2e/file-server.js";

/** Fields of a package.json, and the package's other files. */
export interface PackageSpec {
  readonly files?: Readonly<Record<string, string>>;
  readonly [field: string]: unknown;
}

/** Unless it has an `index.js` of its own, a package exports its `id`, and a `load` that imports from where it is. */
export function packageTarball(id: string, { files, ...fields }: PackageSpec = {}): Promise<Buffer> {
  const [name, version] = id.split(/(?<=.)@/);
  const members = {
    "package.json": JSON.stringify({ name, version, ...fields }),
    "index.js": `exports.id = "${id}"; exports.load = (name) => require(name);`,
    ...files,
  };
  return tarGzOf(Object.fromEntries(Object.entries(members).map(([path, text]) => [`package/${path}`, text])));
}

/** An npm registry on loopback, with packages by `name@version`. With `token`, it answers only those who send that. */
export async function startRegistry(
  packages: Readonly<Record<string, PackageSpec>>,
  token?: string,
): Promise<FileServer> {
  const server = await FileServer.start();
  const serve = (path: string, body: string | Buffer): unknown =>
    server.files.set(path, ({ headers }, response) => {
      if (token && headers.authorization !== `Bearer ${token}`) response.writeHead(401).end();
      else response.writeHead(200, { "content-type": "application/json" }).end(body);
    });
  const listings = new Map<string, object>();
  for (const [id, spec] of Object.entries(packages)) {
    const [name = "", version = ""] = id.split(/(?<=.)@/);
    const { files: _, ...fields } = spec;
    const tarball = await packageTarball(id, spec);
    const path = `/${name}/-/${name.replace(/.*\//, "")}-${version}.tgz`;
    const integrity = `sha512-${createHash("sha512").update(tarball).digest("base64")}`;
    const dist = { tarball: server.origin + path, integrity };
    listings.set(name, { ...listings.get(name), [version]: { name, version, ...fields, dist } });
    serve(path, tarball);
    const listing = JSON.stringify({ name, "dist-tags": { latest: version }, versions: listings.get(name) });
    for (const slash of ["%2f", "%2F"]) serve(`/${name.replace("/", slash)}`, listing);
  }
  return server;
}
