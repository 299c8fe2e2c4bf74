interface Waiting<Item, Result> {
  readonly item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export interface BatcherOptions<Item, Result> {
  readonly mostCalls: number;
  readonly mostWeight: number;
  weigh(item: Item): number;
  /** Gives the way to each item's own result, which may throw for that item alone. */
  send(items: readonly Item[]): Promise<(item: Item) => Result>;
}

/** Joins what is asked in one turn of the event loop, or while all calls are busy, into as few calls as fit. */
export class Batcher<Item, Result> {
  readonly #options: BatcherOptions<Item, Result>;
  #queue: Waiting<Item, Result>[] = [];
  #calls = 0;
  #isScheduled = false;

  constructor(options: BatcherOptions<Item, Result>) {
    this.#options = options;
  }

  ask(item: Item): Promise<Result> {
    if (!this.#isScheduled) setImmediate(() => this.#flush());
    this.#isScheduled = true;
    return new Promise((resolve, reject) => this.#queue.push({ item, resolve, reject }));
  }

  #flush(): void {
    this.#isScheduled = false;
    const options = this.#options;
    while (this.#queue.length > 0 && this.#calls < options.mostCalls) {
      let weight = 0;
      const end = this.#queue.findIndex(({ item }) => (weight += options.weigh(item)) > options.mostWeight);
      void this.#send(this.#queue.splice(0, end === -1 ? Infinity : Math.max(1, end)));
    }
  }

  async #send(batch: readonly Waiting<Item, Result>[]): Promise<void> {
    this.#calls++;
    try {
      const resultOf = await this.#options.send(batch.map(({ item }) => item));
      for (const waiting of batch) {
        try {
          waiting.resolve(resultOf(waiting.item));
        } catch (error) {
          waiting.reject(error);
        }
      }
    } catch (error) {
      for (const waiting of batch) waiting.reject(error);
    }
    this.#calls--;
    this.#flush();
  }
}
