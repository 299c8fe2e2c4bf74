export async function inOrder<Item, Result>(
  items: readonly Item[] | undefined,
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items ?? []) results.push(await work(item));
  return results;
}
