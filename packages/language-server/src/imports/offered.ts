import type { SourceLanguage } from "@rbs/infer";
import type { Offer } from "@rbs/workspace";
import type { CompletionItem, CompletionList } from "vscode-languageserver-protocol";

/** What stands before the part of a module's name that is being completed. Undefined outside an import. */
export function importPrefix(language: SourceLanguage, before: string): string | undefined {
  if (language === "python") {
    const statement = before.slice(before.lastIndexOf("\n") + 1);
    const from = /^\s*from\s+([\w.]+)\s+import\s[\w\s,(]*$/.exec(statement)?.[1];
    return from === undefined
      ? /^\s*(?:from\s+|import\s+(?:.*,\s*)?)((?:\w+\.)*)\w*$/.exec(statement)?.[1]
      : `${from}.`;
  }
  const opener =
    language === "go"
      ? /\bimport\s*(?:\([^)]*?|[\w.]+\s*)?"([^"\s]*\/)?[^"\s/]*$/
      : /\b(?:from|import|require)\s*(?:\(\s*)?["']([^"'\s]*\/)?[^"'\s/]*$/;
  const match = opener.exec(before.slice(-4000));
  return match ? (match[1] ?? "") : undefined;
}

/** Whether a name is one of an offer's modules, lies below one of its packages, or leads to either. */
function touches({ modules, prefixes }: Offer, name: string, separator: string): boolean {
  const within = (inner: string, outer: string): boolean => inner === outer || inner.startsWith(outer + separator);
  return modules.some((one) => within(one, name)) || prefixes.some((one) => within(one, name) || within(name, one));
}

/** A server must see transitive dependencies to understand the direct ones, but they are not there to be imported. */
export function withoutTransitive(
  result: unknown,
  { offers, prefix, separator }: { offers: readonly Offer[]; prefix: string; separator: string },
): unknown {
  const hidden = offers.filter(({ relation }) => relation === "transitive");
  const shown = offers.filter(({ relation }) => relation !== "transitive");
  const isOffered = ({ label }: CompletionItem): boolean => {
    const name = (label.startsWith(prefix) ? label : prefix + label).replace(/\/$/, "");
    const reaches = (offer: Offer): boolean => touches(offer, name, separator);
    return !hidden.some(reaches) || shown.some(reaches);
  };
  if (Array.isArray(result)) return (result as CompletionItem[]).filter(isOffered);
  const list = result as Partial<CompletionList> | null;
  return Array.isArray(list?.items) ? { ...list, items: list.items.filter(isOffered) } : result;
}
