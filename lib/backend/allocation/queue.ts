// A worklist. It cannot remove an entry: its user passes over those that have gone stale.

export class Queue<T> {
  private readonly items: T[] = [];
  private next = 0;

  push(item: T): void {
    this.items.push(item);
  }

  /** The oldest entry that is still wanted. */
  take(isWanted: (item: T) => boolean): T | undefined {
    while (this.next < this.items.length) {
      const item = this.items[this.next++];
      if (isWanted(item)) return item;
    }
    return undefined;
  }
}
