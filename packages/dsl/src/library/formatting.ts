import { didYouMean } from "@rbs/base";
import type { Keywords } from "../runtime/signature.js";
import { Dict } from "../values/dict.js";
import { valueError, wrongType } from "../values/errors.js";
import { charge, checkLength } from "../values/limits.js";
import { Float, floatToInt, formatFloat, intToFloat, isInt, padExponent } from "../values/number.js";
import { repr, str } from "../values/repr.js";
import { Tuple } from "../values/sequence.js";
import type { Value } from "../values/value.js";

const NO_WIDTHS = "Starlark has no flags, widths or precisions";

/** `format % operand`. */
export function interpolate(format: string, operand: Value): string {
  const args = operand instanceof Tuple ? operand.items : [operand];
  let used = 0;
  let keyed = false;
  let result = "";
  let from = 0;
  for (let at = format.indexOf("%"); at !== -1; at = format.indexOf("%", from)) {
    result += format.slice(from, at++);
    let value: Value | undefined;
    if (format[at] === "(") {
      const close = format.indexOf(")", at);
      if (close === -1) throw valueError("the format has a `%(` without its `)`");
      if (!(operand instanceof Dict)) throw wrongType("the operand of a format with `%(name)`", "a dict", operand);
      value = operand.getIndex(format.slice(at + 1, close));
      keyed = true;
      at = close + 1;
    }
    const conversion = format[at];
    if (conversion === undefined) throw valueError("the format ends with `%`", "write `%%` for a percent sign");
    result += conversion === "%" ? "%" : convert(conversion, value !== undefined ? value : args[used++]);
    from = at + 1;
    charge(1);
  }
  if (used < args.length && !keyed) throw valueError("too many arguments for the format string");
  result += format.slice(from);
  checkLength(result.length);
  return result;
}

function convert(conversion: string, value: Value | undefined): string {
  if (conversion === "s" && value !== undefined) return str(value);
  if (conversion === "d" && typeof value === "number") return `${value}`;
  if (!"srcdioxXeEfFgG".includes(conversion)) {
    const hint = /[\d.+#-]/.test(conversion) ? NO_WIDTHS : "write `%%` for a percent sign";
    throw valueError(`unknown conversion \`%${conversion}\` in the format string`, hint);
  }
  if (value === undefined) throw valueError("not enough arguments for the format string");
  if (conversion === "r") return repr(value);
  if (conversion === "c") return character(value);
  if (!isInt(value) && !(value instanceof Float))
    throw wrongType(`the operand of \`%${conversion}\``, "a number", value);
  let text: string;
  if ("dioxX".includes(conversion)) {
    const int = value instanceof Float ? floatToInt(value.value) : value;
    text = "di".includes(conversion) ? str(int) : int.toString(conversion === "o" ? 8 : 16);
  } else text = convertFloat(conversion.toLowerCase(), value instanceof Float ? value.value : intToFloat(value));
  return "XEG".includes(conversion) ? text.toUpperCase() : text;
}

function convertFloat(conversion: string, value: number): string {
  if (conversion === "g" || !Number.isFinite(value)) return formatFloat(value);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const size = Math.abs(value);
  if (conversion === "e") return sign + padExponent(roundHalfEven((digits) => size.toExponential(digits)));
  return sign + (size < 1e21 ? roundHalfEven((digits) => size.toFixed(digits)) : `${BigInt(size)}.000000`);
}

/** Six decimals. JavaScript rounds an exact tie up, where C and Python round it to the even digit. */
function roundHalfEven(write: (digits: number) => string): string {
  const tie = /^(\d+\.\d{5}[02468])50*(e.*)?$/.exec(write(100));
  return tie === null ? write(6) : tie[1]! + (tie[2] ?? "");
}

function character(value: Value): string {
  if (typeof value === "string" && /^.$/su.test(value)) return value;
  if (!isInt(value)) throw wrongType("the operand of `%c`", "an int or one character", value);
  return fromCodePoint(Number(value));
}

export function fromCodePoint(code: number): string {
  if (code < 0 || code > 0x10ffff) throw valueError(`${code} is out of range for a Unicode code point`);
  return String.fromCodePoint(code);
}

/** `template.format(*args, **kwargs)`. */
export function format(template: string, args: readonly Value[], keywords: Keywords): string {
  let result = "";
  let from = 0;
  let automatic = 0;
  let manual = false;
  for (let at = 0; at < template.length; at++) {
    const code = template.charCodeAt(at);
    if (code !== 123 && code !== 125) continue;
    result += template.slice(from, at);
    charge(1);
    if (template.charCodeAt(at + 1) === code) {
      from = ++at;
      continue;
    }
    const close = code === 123 ? template.indexOf("}", at) : -1;
    if (close === -1) {
      const brace = template[at]!;
      throw valueError(`unmatched \`${brace}\` in the format string`, `write \`${brace + brace}\` for a brace`);
    }
    let field = template.slice(at + 1, close);
    const converted = field.length >= 2 && template.charCodeAt(close - 2) === 33;
    const quoted = converted && field.endsWith("r");
    if (quoted || (converted && field.endsWith("s"))) field = field.slice(0, -2);
    let value: Value | undefined;
    if (field === "" || (field.charCodeAt(0) <= 57 && /^\d+$/.test(field))) {
      const index = field === "" ? automatic++ : Number(field);
      manual ||= field !== "";
      if (manual && automatic > 0) throw valueError("cannot mix `{}` and numbered fields in one format string");
      value = args[index];
      if (value === undefined) throw valueError(`the format string has no argument at index ${index}`);
    } else value = namedField(field, keywords);
    result += quoted ? repr(value) : str(value);
    from = (at = close) + 1;
  }
  charge(template.length >> 6);
  result += template.slice(from);
  checkLength(result.length);
  return result;
}

function namedField(field: string, keywords: Keywords): Value {
  const index = keywords.names.indexOf(field);
  if (index >= 0) return keywords.values[index]!;
  if (/[:!.,[\]{]/.test(field)) {
    const hint = `a field is only a name or a number (${NO_WIDTHS}); write \`{{\` and \`}}\` for braces`;
    throw valueError(`invalid field \`{${field}}\` in the format string`, hint);
  }
  const hint = didYouMean(field, keywords.names) ?? "write `{{` and `}}` for braces";
  throw valueError(`the format string has no keyword argument \`${field}\``, hint);
}
