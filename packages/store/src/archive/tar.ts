import tar from "tar-stream";
import type { Unpacker } from "./unpacker.js";

/** More than any header needs. Without a limit, endless padding would be decoded without ever counting as content. */
const MOST_PADDING_BYTES = 64 << 20;

export async function unpackTar(chunks: AsyncIterable<Uint8Array>, unpacker: Unpacker): Promise<void> {
  const parser = tar.extract({ allowUnknownFormat: true } as Parameters<typeof tar.extract>[0]);
  let padding = 0;
  let wake = (): void => {};
  parser.on("drain", () => wake()).on("close", () => wake());

  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) {
      if (parser.destroyed) return;
      padding += chunk.length;
      if (padding > MOST_PADDING_BYTES) throw unpacker.refuse("it is mostly padding");
      const room = parser.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
      if (!room) await new Promise<void>((resolve) => (wake = resolve));
      await unpacker.breathe();
    }
    parser.end(undefined);
  };
  async function* contentOf(entry: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of entry) {
      padding = 0;
      yield chunk;
    }
  }

  const entries = parser[Symbol.asyncIterator]();
  let failure: { error: unknown } | undefined;
  const feeding = feed().catch((error: unknown) => {
    failure = { error };
    parser.destroy(new Error("the input failed"));
  });
  try {
    for (let next = await entries.next(); !next.done; next = await entries.next()) {
      const entry = next.value;
      const { name, type, linkname, mode } = entry.header;
      const { pax } = entry.header as { pax?: object | null };
      const plain = type === "file" || type === "contiguous-file";
      padding = 0;
      if (Object.keys(pax ?? {}).some((key) => key.startsWith("GNU.sparse."))) {
        throw unpacker.refuse(`\`${name}\` is a sparse file`);
      }
      if (type === "directory" || (plain && name.endsWith("/"))) unpacker.directory(name);
      else if (plain) await unpacker.file(name, (mode & 0o100) !== 0, contentOf(entry as AsyncIterable<Buffer>));
      else if (type === "symlink") unpacker.symbolicLink(name, linkname ?? "");
      else if (type === "link") unpacker.hardLink(name, linkname ?? "");
      else throw unpacker.refuse(`\`${name}\` is not a file, a folder or a link`);
      entry.resume();
    }
  } catch (error) {
    throw failure === undefined ? error : failure.error;
  } finally {
    parser.destroy();
    await feeding;
  }
  if (failure !== undefined) throw failure.error;
}
