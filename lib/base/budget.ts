import { error, Failure } from "./diagnostic.js";
import { count } from "./words.js";

/** Ends the whole cell, where another failure ends only one view. */
export class Stopped extends Failure {}

export function interruption(): Stopped {
  return new Stopped([error("interrupted", "interrupted", undefined, { hint: "named results are kept" })]);
}

const STEPS_BETWEEN_POLLS = 2048;

/** Counts an algorithm's steps, never the clock, so that every machine prints the same. It also hears interrupts. */
export class Budget {
  private spent = 0;
  private nextCheck = 0;

  constructor(
    private limit: number = Infinity,
    private readonly interrupted: () => boolean = () => false,
  ) {}

  /** Call in every loop that the input can make long. Throws at the limit or on an interrupt. */
  spend(steps: number = 1): void {
    this.spent += steps;
    if (this.spent > this.nextCheck) this.check();
  }

  /** Throws on an interrupt. For loops that keep their own count, as the machines do. */
  poll(): void {
    if (this.interrupted()) throw interruption();
  }

  restart(limit: number): void {
    this.limit = limit;
    this.spent = 0;
    this.nextCheck = 0;
  }

  private check(): void {
    this.poll();
    if (this.spent > this.limit) {
      const message = `stopped at the limit of ${count(this.limit, "step")}`;
      throw new Stopped([error("step-limit", message, undefined, { hint: "raise it with --max-steps N" })]);
    }
    this.nextCheck = Math.min(this.spent + STEPS_BETWEEN_POLLS, this.limit);
  }
}
