/** Works on all at once, and lets all finish. The first in order that failed gives the error, whichever was quickest. */
export async function together<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  return (await Promise.allSettled(items.map(work))).map((outcome) => {
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  });
}
