import { CHUNK_BYTES } from "../files.js";

/** The part of libzstd's C interface that is used. All numbers but sizes and results are addresses. */
interface Library {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** Node's type declarations leave WebAssembly out. */
declare const WebAssembly: {
  instantiate(module: object, imports: object): Promise<{ exports: Library }>;
};

let compiled: Promise<object> | undefined;

/**
 * The package's own decoder ignores libzstd's errors, and has one memory for the life of the process, which would keep
 * every window of up to 128 MB. So only its compiled module is taken, and each stream gets an instance of its own.
 */
async function compile(): Promise<object> {
  const { ZSTDDecoder } = await import("zstddec/stream");
  const decoder = new ZSTDDecoder();
  return new Promise((resolve, reject) => {
    decoder._init = (result: { module: object }) => resolve(result.module);
    // Where it sees `fetch`, it reads its embedded bytes through it, and loading that costs more than all else here.
    const original = Object.getOwnPropertyDescriptor(globalThis, "fetch");
    Reflect.deleteProperty(globalThis, "fetch");
    try {
      decoder.init().catch(reject);
    } finally {
      if (original !== undefined) Object.defineProperty(globalThis, "fetch", original);
    }
  });
}

export async function* decodeZstd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Uint8Array> {
  compiled ??= compile();
  const imports = { env: { emscripten_notify_memory_growth() {} } };
  const { exports: zstd } = await WebAssembly.instantiate(await compiled, imports);
  const context = zstd.ZSTD_createDCtx();
  const [inputBytes, outputBytes] = [zstd.malloc(CHUNK_BYTES), zstd.malloc(CHUNK_BYTES)];
  // Each is a C struct of three words: address, size, and how far the decoder has got.
  const [input, output] = [zstd.malloc(12), zstd.malloc(12)];
  const struct = (address: number): Uint32Array => new Uint32Array(zstd.memory.buffer, address, 3);
  let wanted = 1;
  for await (const chunk of chunks) {
    new Uint8Array(zstd.memory.buffer, inputBytes, CHUNK_BYTES).set(chunk);
    struct(input).set([inputBytes, chunk.length, 0]);
    for (let more = true; more; ) {
      struct(output).set([outputBytes, CHUNK_BYTES, 0]);
      wanted = zstd.ZSTD_decompressStream(context, output, input);
      if (wanted < 0) throw new Error(`zstd error ${-wanted}`);
      const length = struct(output)[2]!;
      more = struct(input)[2]! < chunk.length || (length === CHUNK_BYTES && wanted !== 0);
      if (length > 0) yield new Uint8Array(zstd.memory.buffer, outputBytes, length).slice();
    }
  }
  if (wanted !== 0) throw new Error("unexpected end of file");
}
