import { valueError, wrongType } from "./errors.js";
import { chargeText } from "./limits.js";
import { isInt } from "./number.js";
import { quote } from "./repr.js";
import { elementIndex } from "./sequence.js";
import { StarlarkObject, type Value } from "./value.js";

export class Bytes extends StarlarkObject {
  /** Must not be changed. */
  readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    super();
    this.bytes = bytes;
  }

  get typeName(): string {
    return "bytes";
  }

  override truth(): boolean {
    return this.bytes.length > 0;
  }

  /** ASCII as it is, and every other byte as an escape. */
  override repr(): string {
    const text = this.read().toString("latin1");
    const pieces: string[] = [];
    for (let start = 0; start < text.length; start += 65_536) {
      const quoted = quote(text.slice(start, start + 65_536)).slice(1, -1);
      pieces.push(quoted.replace(/\\\\|\\u00|[\xa0-\xff]/g, escapeHighByte));
    }
    return `b"${pieces.join("")}"`;
  }

  /** Decodes UTF-8, with U+FFFD for what is not valid. */
  override str(): string {
    return this.read().toString("utf8");
  }

  override equals(other: Value): boolean {
    return this.compare(other) === 0;
  }

  override hashKey(): string {
    return this.read().toString("latin1");
  }

  override compare(other: Value): number | undefined {
    return other instanceof Bytes ? this.read().compare(other.bytes) : undefined;
  }

  override getIndex(key: Value): Value {
    return this.bytes[elementIndex(key, this.bytes.length, "bytes")]!;
  }

  override contains(item: Value): boolean {
    if (item instanceof Bytes) return this.read().includes(item.read());
    if (!isInt(item)) throw wrongType("the left operand of `in bytes`", "bytes or an int", item);
    return this.read().includes(toByte(item));
  }

  override length(): number {
    return this.bytes.length;
  }

  private read(): Buffer {
    chargeText(this.bytes.length);
    return Buffer.from(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }
}

function escapeHighByte(match: string): string {
  if (match.length === 1) return `\\x${match.charCodeAt(0).toString(16)}`;
  return match === "\\u00" ? "\\x" : match;
}

export function toByte(value: Value): number {
  if (!isInt(value)) throw wrongType("a byte", "an int", value);
  if (value < 0 || value > 255) throw valueError(`${value} is out of range for a byte (0 to 255)`);
  return Number(value);
}
