import { StringDecoder } from "node:string_decoder";

/** The listener may read slower than a test prints, and what it has not read is held in memory. */
const MOST_STREAMED_BYTES = 16 << 20;

/** Passes on a process's output as text while it comes, up to a limit. */
export function streamOutput(send: (text: string) => void): (chunk: Buffer) => void {
  const decoder = new StringDecoder();
  let room = MOST_STREAMED_BYTES;
  return (chunk) => {
    if (room <= 0) return;
    room -= chunk.length;
    send(decoder.write(chunk));
    if (room <= 0) send(`\n[no more is shown after ${MOST_STREAMED_BYTES >> 20} MiB; the log will hold the end]\n`);
  };
}
