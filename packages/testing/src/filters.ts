import type { CountRule, TestChoice } from "./flags.js";

/** Nothing that is excluded may match, and one of the rest must, if there are any. */
function passes(items: readonly string[], matches: (item: string) => boolean): boolean {
  const wanted = items.filter((item) => !item.startsWith("-"));
  return (
    !items.some((item) => item.startsWith("-") && matches(item.slice(1))) &&
    (wanted.length === 0 || wanted.some((item) => matches(item.replace(/^\+/, ""))))
  );
}

export function isChosen(
  test: { readonly tags: readonly string[]; readonly size: string },
  choice: TestChoice,
): boolean {
  return (
    passes(choice.tags ?? [], (tag) => test.tags.includes(tag)) &&
    passes(choice.sizes ?? [], (size) => size === test.size)
  );
}

/** Each item is a wildcard such as `//app/...` or `//app:all`, or else a regular expression that is searched for. */
export function passesFilter(names: readonly string[], filter: readonly string[]): boolean {
  return passes(filter, (item) => {
    const [, folder, below] = /^(\/\/[^:]*?)(?:\/?(\.\.\.)(?::all|:\*)?|:all|:\*)$/.exec(item) ?? [];
    if (folder === undefined) return names.some((name) => new RegExp(item).test(name));
    const prefixes = [`${folder}:`, ...(below ? [folder.replace(/\/?$/, "/")] : [])];
    return names.some((name) => prefixes.some((prefix) => name.startsWith(prefix)));
  });
}

export function countFor(label: string, rules: readonly CountRule[] = []): number | undefined {
  return rules.findLast(({ filter }) => passesFilter([label], filter))?.count;
}
