/** The fields that RBS uses of the Remote Execution API v2, and of the Google APIs that it builds on. */
import { bytes, flag, integer, type Message, message, repeated, text } from "./protobuf.js";

export const Digest = message({ hash: [1, text], sizeBytes: [2, integer] });
export const Status = message({ code: [1, integer], message: [2, text] });
/** Also a Timestamp. */
export const Duration = message({ seconds: [1, integer], nanos: [2, integer] });
const Pair = message({ name: [1, text], value: [2, text] });
const Empty = message({});

export const Platform = message({ properties: [1, repeated(Pair)] });
export const Command = message({
  arguments: [1, repeated(text)],
  environmentVariables: [2, repeated(Pair)],
  outputFiles: [3, repeated(text)],
  outputDirectories: [4, repeated(text)],
  platform: [5, Platform],
  outputPaths: [7, repeated(text)],
});
export const Action = message({
  commandDigest: [1, Digest],
  inputRootDigest: [2, Digest],
  timeout: [6, Duration],
  doNotCache: [7, flag],
  platform: [10, Platform],
});

export const Directory = message({
  files: [1, repeated(message({ name: [1, text], digest: [2, Digest], isExecutable: [4, flag] }))],
  directories: [2, repeated(message({ name: [1, text], digest: [2, Digest] }))],
  symlinks: [3, repeated(message({ name: [1, text], target: [2, text] }))],
});
/** Its folders stay as bytes, since each is named by their digest. */
export const Tree = message({ root: [1, bytes], children: [2, repeated(bytes)] });

const OutputSymlink = message({ path: [1, text], target: [2, text] });
export const ActionResult = message({
  outputFiles: [2, repeated(message({ path: [1, text], digest: [2, Digest], isExecutable: [4, flag] }))],
  outputDirectories: [3, repeated(message({ path: [1, text], treeDigest: [3, Digest] }))],
  exitCode: [4, integer],
  stdoutRaw: [5, bytes],
  stdoutDigest: [6, Digest],
  stderrRaw: [7, bytes],
  stderrDigest: [8, Digest],
  executionMetadata: [
    9,
    message({ executionStartTimestamp: [7, Duration], executionCompletedTimestamp: [8, Duration] }),
  ],
  outputFileSymlinks: [10, repeated(OutputSymlink)],
  outputDirectorySymlinks: [11, repeated(OutputSymlink)],
  outputSymlinks: [12, repeated(OutputSymlink)],
});

export const ExecuteResponse = message({
  result: [1, ActionResult],
  cachedResult: [2, flag],
  status: [3, Status],
  message: [5, text],
});
export const Operation = message({
  name: [1, text],
  done: [3, flag],
  error: [4, Status],
  response: [5, message({ typeUrl: [1, text], value: [2, bytes] })],
});

const Version = message({ major: [1, integer], minor: [2, integer] });
export const ServerCapabilities = message({
  cacheCapabilities: [
    1,
    message({
      digestFunctions: [1, repeated(integer)],
      actionCacheUpdateCapabilities: [2, message({ updateEnabled: [1, flag] })],
      maxBatchTotalSizeBytes: [4, integer],
      symlinkAbsolutePathStrategy: [5, integer],
    }),
  ],
  executionCapabilities: [2, message({ digestFunction: [1, integer], execEnabled: [2, flag] })],
  lowApiVersion: [4, Version],
  highApiVersion: [5, Version],
});
export const SHA256_FUNCTION = 1;
export const ABSOLUTE_LINKS_DISALLOWED = 1;

export const RequestMetadata = message({
  toolDetails: [1, message({ toolName: [1, text] })],
  toolInvocationId: [3, text],
});

export interface Method<Request, Response> {
  readonly path: string;
  readonly request: Message<unknown, Request>;
  readonly response: Message<Response, never>;
}

function method<Request extends Message<unknown, never>, Response extends Message<unknown, never>>(
  name: string,
  request: Request,
  response: Response,
) {
  return {
    path: name.startsWith("google.") ? `/${name}` : `/build.bazel.remote.execution.v2.${name}`,
    request,
    response,
  };
}

const instanceName = [1, text] as const;

export const METHODS = {
  getCapabilities: method("Capabilities/GetCapabilities", message({ instanceName }), ServerCapabilities),
  getActionResult: method(
    "ActionCache/GetActionResult",
    message({ instanceName, actionDigest: [2, Digest] }),
    ActionResult,
  ),
  updateActionResult: method(
    "ActionCache/UpdateActionResult",
    message({ instanceName, actionDigest: [2, Digest], actionResult: [3, ActionResult] }),
    ActionResult,
  ),
  findMissingBlobs: method(
    "ContentAddressableStorage/FindMissingBlobs",
    message({ instanceName, blobDigests: [2, repeated(Digest)] }),
    message({ missingBlobDigests: [2, repeated(Digest)] }),
  ),
  batchUpdateBlobs: method(
    "ContentAddressableStorage/BatchUpdateBlobs",
    message({ instanceName, requests: [2, repeated(message({ digest: [1, Digest], data: [2, bytes] }))] }),
    message({ responses: [1, repeated(message({ digest: [1, Digest], status: [2, Status] }))] }),
  ),
  batchReadBlobs: method(
    "ContentAddressableStorage/BatchReadBlobs",
    message({ instanceName, digests: [2, repeated(Digest)] }),
    message({ responses: [1, repeated(message({ digest: [1, Digest], data: [2, bytes], status: [3, Status] }))] }),
  ),
  read: method(
    "google.bytestream.ByteStream/Read",
    message({ resourceName: [1, text] }),
    message({ data: [10, bytes] }),
  ),
  write: method(
    "google.bytestream.ByteStream/Write",
    message({ resourceName: [1, text], writeOffset: [2, integer], finishWrite: [3, flag], data: [10, bytes] }),
    message({ committedSize: [1, integer] }),
  ),
  execute: method(
    "Execution/Execute",
    message({ instanceName, skipCacheLookup: [3, flag], actionDigest: [6, Digest] }),
    Operation,
  ),
  waitExecution: method("Execution/WaitExecution", message({ name: [1, text] }), Operation),
  cancelOperation: method("google.longrunning.Operations/CancelOperation", message({ name: [1, text] }), Empty),
};
