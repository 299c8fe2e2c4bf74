import { compareText } from "@rbs/base/internal";

/** One spelling for a label that is written in the package at `folder`. */
export function fullLabel(label: string, folder: string): string {
  const text = label.replace(/^@@?(?=\/\/)|^@(?=@)/, "");
  if (!/^(?:@|\/\/)/.test(text)) return `//${folder}:${text.replace(/^:/, "")}`;
  if (text.includes(":")) return text;
  return text.includes("//") ? `${text}:${text.slice(text.lastIndexOf("/") + 1)}` : `${text}//:${text.slice(1)}`;
}

/** `:name` for a target of the package at `folder`. Any other label stays as it is. */
export function localLabel(label: string, folder: string): string {
  const full = fullLabel(label, folder);
  return full.startsWith(`//${folder}:`) ? full.slice(folder.length + 2) : label;
}

function rank(label: string): number {
  return label.startsWith("@") ? 3 : label.startsWith("//") ? 2 : label.startsWith(":") ? 1 : 0;
}

/** The customary order: files, the package's targets, the workspace's, external ones. */
export function compareWritten(a: string, b: string): number {
  return rank(a) - rank(b) || compareText(a.replace(/[.:]/g, "\0"), b.replace(/[.:]/g, "\0"));
}
