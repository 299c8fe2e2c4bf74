const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** XML 1.0 has no way to write most control characters, so they become U+FFFD. */
export function withoutControls(text: string): string {
  return text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

export function escapeText(text: string): string {
  return withoutControls(text.replace(/[&<>"]/g, (mark) => ENTITIES[mark]!));
}

/** A reader would turn plain line ends and tabs into spaces. */
export function escapeAttribute(text: string): string {
  return escapeText(text).replace(/[\t\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
