// The managers that free objects themselves: reference counting, mark-sweep, and Cheney's two-space copying.
import type { Budget } from "../../base/budget.js";
import { Bump } from "./allocators.js";
import { Heap, type HeapObject, type Pointer, type Slots } from "./heap.js";

/** Pushes an object's children so that the first is popped first. */
function pushChildren(slots: Slots, onto: Pointer[]): void {
  for (const child of [...slots.values()].reverse()) onto.push(child);
}

export class ReferenceCounting extends Heap {
  override readonly automatic = true;

  override assign(slots: Slots, name: string, pointer: Pointer): void {
    const lowered = [slots.get(name) ?? null];
    slots.set(name, pointer);
    // Raising comes first, or `p = p` would free a live object.
    if (pointer !== null) {
      pointer.count = (pointer.count ?? 0) + 1;
      this.trace?.({ kind: "raise", object: pointer });
    }
    for (let object = lowered.pop(); object !== undefined; object = lowered.pop()) {
      this.budget.spend();
      if (object === null) continue;
      object.count = (object.count ?? 0) - 1;
      this.trace?.({ kind: "lower", object });
      if (object.count > 0) continue;
      pushChildren(object.fields, lowered);
      this.free(object);
    }
  }
}

export class MarkSweep extends Heap {
  override readonly automatic = true;
  override readonly collects = true;

  override collect(): void {
    this.mark();
    this.sweep();
  }

  /** Depth first. */
  private mark(): void {
    const stack: Pointer[] = [];
    pushChildren(this.roots, stack);
    for (let object = stack.pop(); object !== undefined; object = stack.pop()) {
      this.budget.spend();
      if (object === null || object.marked) continue;
      object.marked = true;
      this.trace?.({ kind: "mark", object });
      pushChildren(object.fields, stack);
    }
  }

  private sweep(): void {
    for (const object of [...this.objects].sort((a, b) => a.address - b.address)) {
      this.budget.spend();
      if (object.marked) {
        object.marked = false;
        this.trace?.({ kind: "unmark", object });
      } else this.free(object);
    }
  }
}

export class Copying extends Heap {
  override readonly automatic = true;
  override readonly collects = true;
  /** Where the half that is in use starts. */
  private from = 0;

  constructor(
    private readonly half: number,
    budget: Budget,
  ) {
    super(2 * half, new Bump(0, half), budget);
  }

  override spaces(): ReturnType<Heap["spaces"]> {
    return [0, this.half].map((address) => ({
      role: address === this.from ? "from-space" : "to-space",
      address,
      size: this.half,
    }));
  }

  /** Breadth first: the copies that have not been scanned yet are the queue. */
  override collect(): void {
    const old = [...this.objects];
    const to = this.half - this.from;
    const space = new Bump(to, to + this.half);
    this.allocator = space;
    const queue = [this.roots];
    for (const slots of queue) {
      for (const [name, object] of slots) {
        this.budget.spend();
        if (object === null) continue;
        const copied = object.forward !== undefined;
        const copy = (object.forward ??= this.copyOf(object, space));
        slots.set(name, copy);
        if (!copied) queue.push(copy.fields);
        this.trace?.({ kind: copied ? "follow" : "copy", object, copy });
      }
    }
    for (const object of old) this.objects.delete(object);
    this.from = to;
    this.trace?.({ kind: "flip", dropped: old.filter((object) => object.forward === undefined) });
  }

  /** There is always room, since the halves are of one size. */
  private copyOf(object: HeapObject, space: Bump): HeapObject {
    const copy = { ...object, ...space.allocate(object.size), fields: new Map(object.fields) };
    this.objects.add(copy);
    return copy;
  }
}
