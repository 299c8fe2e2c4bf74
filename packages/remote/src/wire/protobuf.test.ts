import { expect, test } from "vitest";
import { bytes, flag, integer, MalformedMessage, message, repeated, text } from "./protobuf.js";

const Inner = message({ name: [1, text] });
const Sample = message({
  data: [5, bytes],
  count: [1, integer],
  on: [2, flag],
  inner: [3, Inner],
  list: [4, repeated(text)],
  numbers: [6, repeated(integer)],
});

test("fields go in the order of their tags, and defaults are left out but for those in a list", () => {
  const encode = (value: Parameters<typeof Sample.encode>[0]) => Sample.encode(value).toString("hex");
  expect(encode({ count: 0, on: false, data: Buffer.alloc(0), list: [] })).toBe("");
  expect(encode({ data: Buffer.from([7]), list: ["", "é"], inner: { name: "" }, count: 300 })).toBe(
    "08ac021a0022002202c3a92a0107",
  );
  expect(encode({ count: -1 })).toBe("08ffffffffffffffffff01");
});

test.each([0, 125, 126, 127, 128, 16_380, 16_381, 16_384, 3_000_000])("a message of about %i bytes nests", (size) => {
  const value = { count: -size || 2 ** 40, inner: { name: "x".repeat(size) }, list: ["after"] };
  expect(Sample.decode(Sample.encode(value))).toMatchObject(value);
});

test("unknown fields are skipped, and numbers may be packed", () => {
  const given = Buffer.from("38ff01" + "420161" + "4d00000000" + "510000000000000000" + "320301ac02" + "3005", "hex");
  expect(Sample.decode(given)).toMatchObject({ numbers: [1, 300, 5], count: 0, inner: undefined, list: [] });
});

test.each(["08", "08ff", "1a05", "0a00", "3f", "1affffffffffffffffff01"])("%s is malformed", (hex) => {
  expect(() => Sample.decode(Buffer.from(hex, "hex"))).toThrow(MalformedMessage);
});
