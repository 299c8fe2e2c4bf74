import type * as Rattler from "@conda-org/rattler";

export interface Problem {
  readonly specs: readonly string[];
  /** A name or an address. */
  readonly channel: string;
  readonly subdirs: readonly string[];
  /** Names and versions. */
  readonly virtualPackages: Readonly<Record<string, string>>;
}

export interface SolvedRecord {
  readonly name: string;
  readonly version: string;
  readonly subdir: string | undefined;
  readonly file: string;
  readonly size: number;
  readonly sha256: string | undefined;
}

export type Outcome =
  | { readonly kind: "solved"; readonly records: readonly SolvedRecord[] }
  | { readonly kind: "failed"; readonly reason: string };

export type ToSolver =
  | { readonly kind: "solve"; readonly problem: Problem }
  | { readonly kind: "page"; readonly url: string; readonly body: Uint8Array | undefined };

export type FromSolver = Outcome | { readonly kind: "ready" } | { readonly kind: "fetch"; readonly url: string };

/** The process's whole program. It is passed as text, so it may use nothing but its parameters and globals. */
export function serveSolves(rattler: typeof Rattler): void {
  const send = (message: FromSolver): void => void process.send?.(message);
  const pages = new Map<string, Promise<Uint8Array | undefined>>();
  const awaited = new Map<string, (body: Uint8Array | undefined) => void>();

  globalThis.fetch = async (input) => {
    const url = input instanceof Request ? input.url : String(input);
    if (!pages.has(url)) {
      pages.set(url, new Promise((resolve) => awaited.set(url, resolve)));
      send({ kind: "fetch", url });
    }
    const body = await pages.get(url);
    const response = new Response(body ?? null, { status: body === undefined ? 404 : 200 });
    return Object.defineProperty(response, "url", { value: url });
  };

  process.on("disconnect", () => process.exit());
  process.on("message", (message: ToSolver) => {
    if (message.kind === "page") {
      awaited.get(message.url)?.(message.body);
      return;
    }
    const { specs, channel, subdirs, virtualPackages } = message.problem;
    // rattler knows no virtual packages, but takes them as packages that are there already.
    const given = Object.entries(virtualPackages).map(([packageName, version]) => ({
      url: `file:///virtual/${packageName}`,
      filename: packageName,
      packageName,
      version,
      build: "0",
      buildNumber: 0n,
      depends: [],
    }));
    Promise.resolve()
      .then(() => rattler.simpleSolve([...specs], [channel], subdirs as Rattler.Platform[], given))
      .then(
        (packages) => {
          const records = packages
            .filter(({ packageName }) => !packageName.startsWith("__"))
            .map(({ packageName, version, subdir, filename, size, sha256 }) => ({
              name: packageName,
              version,
              subdir,
              file: filename,
              size: Number(size ?? 0),
              sha256,
            }));
          send({ kind: "solved", records });
        },
        (reason: unknown) => send({ kind: "failed", reason: String(reason).trim() }),
      );
  });
  send({ kind: "ready" });
}
