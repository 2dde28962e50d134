import type { Bytes } from "../run/watcher.js";

const PAGE_BITS = 12;
const IN_PAGE = (1 << PAGE_BITS) - 1;

/** A small number for each byte of memory, which is 0 until it is set. Only pages that are set take room. */
export class Shadow {
  private readonly pages = new Map<number, Uint8Array>();

  get(address: number): number {
    return this.pages.get(address >>> PAGE_BITS)?.[address & IN_PAGE] ?? 0;
  }

  set({ address, size }: Bytes, value: number): void {
    for (let at = address; at < address + size; ) {
      let page = this.pages.get(at >>> PAGE_BITS);
      if (page === undefined) this.pages.set(at >>> PAGE_BITS, (page = new Uint8Array(IN_PAGE + 1)));
      const end = Math.min(address + size, (at | IN_PAGE) + 1);
      for (; at < end; at++) page[at & IN_PAGE] = value;
    }
  }

  /** The greatest of these bytes' numbers. */
  greatest({ address, size }: Bytes): number {
    let greatest = 0;
    for (let at = address; at < address + size; at++) greatest = Math.max(greatest, this.get(at));
    return greatest;
  }
}
