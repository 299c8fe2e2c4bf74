/** Functions to tell about one kind of event. */
export class Listeners<Event> {
  private readonly all = new Set<{ listener: (event: Event) => void }>();

  /** Gives the function that removes it. */
  add(listener: (event: Event) => void): () => void {
    const entry = { listener };
    this.all.add(entry);
    return () => void this.all.delete(entry);
  }

  /** As with DOM events, a listener that throws is reported as uncaught and does not disturb the others. */
  tell(event: Event): void {
    for (const { listener } of Array.from(this.all)) {
      try {
        listener(event);
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
