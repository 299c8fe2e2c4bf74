import type { ErrorBody } from "./wire/common.js";

/** What a client rejects with. An aborted call rejects with its signal's reason instead. */
export class RBSError extends Error {
  override readonly name: string = "RBSError";

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The server, or a proxy before it, refused or failed the request. */
export class RBSRequestError extends RBSError {
  override readonly name = "RBSRequestError";
  readonly hint: string | undefined;
  readonly detail: string | undefined;
  readonly location: ErrorBody["location"];

  constructor(
    readonly status: number,
    body: ErrorBody,
  ) {
    super(body.code, body.error);
    this.hint = body.hint;
    this.detail = body.detail;
    this.location = body.location;
  }
}

/** No whole answer came. In a browser, an origin that the server does not allow looks like this too. */
export class RBSConnectionError extends RBSError {
  override readonly name = "RBSConnectionError";

  constructor(message: string, options?: ErrorOptions) {
    super("CONNECTION_FAILED", message, options);
  }
}
