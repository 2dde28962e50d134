// The two kinds of worklist. Neither can remove an entry: its user passes over those that have gone stale.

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

type Ranked = { readonly item: number; readonly rank: number };

function precedes(a: Ranked, b: Ranked): boolean {
  return a.rank < b.rank || (a.rank === b.rank && a.item < b.item);
}

/** A binary heap that gives the lowest rank first, and the lowest item among equals. */
export class Heap {
  private readonly entries: Ranked[] = [];

  push(item: number, rank: number): void {
    const { entries } = this;
    const added = { item, rank };
    let at = entries.length;
    for (; at > 0 && precedes(added, entries[(at - 1) >> 1]); at = (at - 1) >> 1) entries[at] = entries[(at - 1) >> 1];
    entries[at] = added;
  }

  pop(): Ranked | undefined {
    const { entries } = this;
    const first = entries[0];
    const last = entries.pop();
    if (last === undefined || entries.length === 0) return last;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && precedes(entries[child + 1], entries[child])) child++;
      if (!precedes(entries[child], last)) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return first;
  }
}
