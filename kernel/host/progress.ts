/** A terminal's line is rewritten often. A log gets a line now and then. */
const PAUSE_MS = { first: 1000, terminal: 100, log: 2000 };

/** Tells how far long work has come. Short work says nothing. */
export class Progress {
  private due = performance.now() + PAUSE_MS.first;
  private isOpen = false;

  constructor(
    private readonly write: (text: string) => void,
    private readonly rewrites: boolean,
  ) {}

  show(text: string): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + (this.rewrites ? PAUSE_MS.terminal : PAUSE_MS.log);
    this.isOpen = this.rewrites;
    this.write(this.rewrites ? `\r${text.padEnd(30)}` : `${text}\n`);
  }

  end(): void {
    if (this.isOpen) this.write(`\r${" ".repeat(30)}\r`);
    this.isOpen = false;
  }
}
