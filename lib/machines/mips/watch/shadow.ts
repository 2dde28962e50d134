import type { Bytes } from "../run/watcher.js";

const PAGE_BITS = 12;
const PAGE = 1 << PAGE_BITS;

/** A small number for each byte of memory, which is 0 until it is set. A page whose bytes are all alike is one number. */
export class Shadow {
  private readonly pages = new Map<number, Uint8Array | number>();

  set({ address, size }: Bytes, value: number): void {
    for (let at = address; at < address + size; ) {
      const number = at >>> PAGE_BITS;
      const end = Math.min(address + size, (number + 1) * PAGE);
      let page = end - at === PAGE ? value : (this.pages.get(number) ?? 0);
      if (page !== value) {
        if (typeof page === "number") page = new Uint8Array(PAGE).fill(page);
        for (; at < end; at++) page[at % PAGE] = value;
      }
      this.pages.set(number, page);
      at = end;
    }
  }

  /** The greatest of these bytes' numbers. */
  greatest({ address, size }: Bytes): number {
    let greatest = 0;
    for (let at = address; at < address + size; at++) {
      const page = this.pages.get(at >>> PAGE_BITS) ?? 0;
      greatest = Math.max(greatest, typeof page === "number" ? page : page[at & (PAGE - 1)]);
    }
    return greatest;
  }
}
