export type Header = readonly [name: string, value: string];

/** What the `--remote-*` flags say. It is plain data. Paths are absolute. */
export interface RemoteSettings {
  /** `grpc://`, `grpcs://`, `unix:`, `http://` or `https://`. Default: the executor. */
  readonly cache?: string | undefined;
  /** `grpc://`, `grpcs://` or `unix:`. */
  readonly executor?: string | undefined;
  readonly instanceName?: string | undefined;
  readonly cacheHeaders?: readonly Header[] | undefined;
  readonly executorHeaders?: readonly Header[] | undefined;
  /** Default: true. */
  readonly acceptCached?: boolean | undefined;
  /** Default: true. */
  readonly uploadLocalResults?: boolean | undefined;
  /** How long a call may go without progress. Default: 60. */
  readonly timeoutSeconds?: number | undefined;
  /** Default: 3. */
  readonly retries?: number | undefined;
  /** Run an action here if the executor cannot. */
  readonly localFallback?: boolean | undefined;
  /** What a worker must offer. They are part of every key. */
  readonly properties?: Readonly<Record<string, string>> | undefined;
  readonly tlsCertificate?: string | undefined;
  readonly tlsClientCertificate?: string | undefined;
  readonly tlsClientKey?: string | undefined;
  /** `scope` is a host, `*.` and a domain, or "" for any. */
  readonly credentialHelpers?: readonly { readonly scope: string; readonly program: string }[] | undefined;
}
