/** Protocol Buffers, as far as the messages in `messages.ts` need. Equal values always give equal bytes. */

export class MalformedMessage extends Error {}

class Writer {
  buffer = Buffer.allocUnsafe(512);
  length = 0;

  room(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(2 * this.buffer.length, this.length + bytes + 512));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }

  number(value: number): void {
    this.room(10);
    if (value < 0) {
      for (let rest = BigInt.asUintN(64, BigInt(value)); rest > 0n; rest >>= 7n)
        this.buffer[this.length++] = Number(rest & 127n) | (rest > 127n ? 128 : 0);
      return;
    }
    for (; value > 127; value = Math.floor(value / 128)) this.buffer[this.length++] = (value % 128) | 128;
    this.buffer[this.length++] = value;
  }

  /** Puts the length before what `fill` writes. One byte is kept for it, which is nearly always enough. */
  delimited(fill: () => void): void {
    this.room(1);
    const start = ++this.length;
    fill();
    const size = this.length - start;
    const extra = size < 128 ? 0 : Math.floor((31 - Math.clz32(size)) / 7);
    this.room(extra + 10);
    if (extra > 0) this.buffer.copyWithin(start + extra, start, this.length);
    this.length = start - 1;
    this.number(size);
    this.length += size;
  }
}

class Reader {
  at = 0;
  readonly buffer: Buffer;

  constructor(buffer: Buffer) {
    this.buffer = buffer;
  }

  number(): number {
    const start = this.at;
    for (let value = 0, scale = 1; this.at - start < 10 && this.at < this.buffer.length; scale *= 128) {
      const byte = this.buffer[this.at++]!;
      value += (byte & 127) * scale;
      if (byte > 127) continue;
      if (this.at - start < 10) return value;
      const bits = this.buffer
        .subarray(start, this.at)
        .reduceRight((sum, part) => (sum << 7n) | BigInt(part & 127), 0n);
      return Number(BigInt.asIntN(64, bits));
    }
    throw new MalformedMessage("a number is cut short");
  }

  take(size = this.number()): Buffer {
    if (size < 0 || size > this.buffer.length - this.at) throw new MalformedMessage("a field is cut short");
    return this.buffer.subarray(this.at, (this.at += size));
  }

  skip(wireType: number): void {
    if (wireType === 0) this.number();
    else if (wireType === 2) this.take();
    else if (wireType === 1 || wireType === 5) this.take(wireType === 1 ? 8 : 4);
    else throw new MalformedMessage("a field is of no known kind");
  }
}

/** `Value` is what reading gives, and `Given` what writing takes. */
export interface Type<Value, Given = Value> {
  readonly wireType: 0 | 2;
  /** What an absent field stands for, and so what is never written. */
  readonly absent: Value | undefined;
  readonly item?: Type<unknown, never>;
  write(writer: Writer, value: Given): void;
  read(reader: Reader): Value;
}

type Fields = Readonly<Record<string, readonly [tag: number, type: Type<unknown, never>]>>;
type Read<F extends Fields> = {
  readonly [Name in keyof F]:
    | ReturnType<F[Name][1]["read"]>
    | (F[Name][1] extends { fields: Fields } ? undefined : never);
};
type Written<F extends Fields> = { readonly [Name in keyof F]?: Parameters<F[Name][1]["write"]>[1] | undefined };

export interface Message<Value, Given> extends Type<Value, Given> {
  readonly fields: Fields;
  encode(value: Given): Buffer;
  /** Throws `MalformedMessage`. Bytes in the result share memory with `bytes`. */
  decode(bytes: Buffer): Value;
}

export type ValueOf<M extends Type<unknown, never>> = ReturnType<M["read"]>;
export type GivenTo<M extends Type<unknown, never>> = Parameters<M["write"]>[1];

export const integer: Type<number> = {
  wireType: 0,
  absent: 0,
  write: (writer, value) => writer.number(value),
  read: (reader) => reader.number(),
};

export const flag: Type<boolean> = {
  wireType: 0,
  absent: false,
  write: (writer, value) => writer.number(Number(value)),
  read: (reader) => reader.number() !== 0,
};

export const text: Type<string> = {
  wireType: 2,
  absent: "",
  write(writer, value) {
    const size = Buffer.byteLength(value);
    writer.number(size);
    writer.room(size);
    writer.length += writer.buffer.write(value, writer.length);
  },
  read: (reader) => reader.take().toString(),
};

export const bytes: Type<Buffer> = {
  wireType: 2,
  absent: Buffer.alloc(0),
  write(writer, value) {
    writer.number(value.length);
    writer.room(value.length);
    writer.length += value.copy(writer.buffer, writer.length);
  },
  read: (reader) => reader.take(),
};

export function repeated<Value, Given>(item: Type<Value, Given>): Type<readonly Value[], readonly Given[]> {
  const unused = (): never => {
    throw new Error("a list is written and read by its message");
  };
  return { wireType: item.wireType, absent: [], item, write: unused, read: unused };
}

export function message<const F extends Fields>(fields: F): Message<Read<F>, Written<F>> {
  const list = Object.entries(fields)
    .map(([name, [tag, type]]) => ({
      name,
      tag,
      type: type as Type<unknown>,
      item: (type.item ?? type) as Type<unknown>,
    }))
    .sort((a, b) => a.tag - b.tag);
  const byTag = new Map(list.map((field) => [field.tag, field]));
  const blank = Object.fromEntries(list.map(({ name, type }) => [name, type.absent]));

  const fill = (writer: Writer, given: Readonly<Record<string, unknown>>): void => {
    for (const { name, tag, type, item } of list) {
      const value = given[name];
      if (value === undefined || value === type.absent || (type === bytes && (value as Buffer).length === 0)) continue;
      for (const one of type.item ? (value as unknown[]) : [value]) {
        writer.number(tag * 8 + item.wireType);
        item.write(writer, one);
      }
    }
  };
  const decode = (buffer: Buffer): Read<F> => {
    const value = { ...blank };
    for (const reader = new Reader(buffer); reader.at < buffer.length; ) {
      const key = reader.number();
      const [field, wireType] = [byTag.get(Math.floor(key / 8)), key % 8];
      const isPacked = field?.type.item?.wireType === 0 && wireType === 2;
      if (field === undefined) reader.skip(wireType);
      else if (wireType !== field.item.wireType && !isPacked)
        throw new MalformedMessage(`\`${field.name}\` is mistyped`);
      else if (!field.type.item) value[field.name] = field.item.read(reader);
      else {
        if (value[field.name] === field.type.absent) value[field.name] = [];
        const [items, source] = [value[field.name] as unknown[], isPacked ? new Reader(reader.take()) : undefined];
        if (!source) items.push(field.item.read(reader));
        else while (source.at < source.buffer.length) items.push(source.number());
      }
    }
    return value as Read<F>;
  };
  return {
    wireType: 2,
    absent: undefined,
    fields,
    write: (writer, value) => writer.delimited(() => fill(writer, value)),
    read: (reader) => decode(reader.take()),
    encode(value) {
      const writer = new Writer();
      fill(writer, value);
      return writer.buffer.subarray(0, writer.length);
    },
    decode,
  };
}
