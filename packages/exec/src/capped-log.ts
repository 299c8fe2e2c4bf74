const HEAD_BYTES = 4 << 20;
const TAIL_BYTES = 4 << 20;

/** An action's output, in bounded memory. When there is too much, the middle goes: errors come first or last. */
export class CappedLog {
  readonly #head: Buffer[] = [];
  #tail: Buffer[] = [];
  #headBytes = 0;
  #tailBytes = 0;
  #dropped = 0;

  append(chunk: Buffer): void {
    const head = chunk.subarray(0, HEAD_BYTES - this.#headBytes);
    if (head.length > 0) this.#head.push(head);
    this.#headBytes += head.length;
    if (head.length === chunk.length) return;
    this.#tail.push(chunk.subarray(head.length));
    this.#tailBytes += chunk.length - head.length;
    if (this.#tailBytes > 2 * TAIL_BYTES) this.#trim();
  }

  bytes(): Buffer {
    if (this.#tailBytes > TAIL_BYTES) this.#trim();
    const gap = this.#dropped === 0 ? [] : [Buffer.from(`\n[${this.#dropped} bytes of output left out]\n`)];
    return Buffer.concat([...this.#head, ...gap, ...this.#tail]);
  }

  #trim(): void {
    this.#tail = [Buffer.concat(this.#tail).subarray(-TAIL_BYTES)];
    this.#dropped += this.#tailBytes - TAIL_BYTES;
    this.#tailBytes = TAIL_BYTES;
  }
}
