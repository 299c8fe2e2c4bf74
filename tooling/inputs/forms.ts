const crlf = (text: string): string => text.replaceAll("\n", "\r\n");
const utf16 = (text: string): Buffer => Buffer.from(`\ufeff${text}`, "utf16le");

/** The ways in which editors, shells and git save one text. */
export const FORMS: Readonly<Record<string, (text: string) => Buffer>> = {
  CRLF: (text) => Buffer.from(crlf(text)),
  "a byte order mark": (text) => Buffer.from(`\ufeff${text}`),
  "no last newline": (text) => Buffer.from(text.trimEnd()),
  "UTF-16LE with CRLF": (text) => utf16(crlf(text)),
  "UTF-16BE": (text) => utf16(text).swap16(),
};
