import { count } from "../../base/words.js";
import type { Document, Step } from "../../view/document.js";
import { callout, steps } from "../../view/parts.js";

/** More steps than this teach nothing more, and each may hold a picture. */
const MOST_STEPS = 120;

/** Keeps the first steps of an algorithm, and counts the others. */
export class Working<T> {
  readonly kept: T[] = [];
  private total = 0;

  readonly trace = (step: T): void => {
    if (this.total++ < MOST_STEPS) this.kept.push(step);
  };

  document(make: (step: T, index: number) => Step, before: readonly Step[] = []): Document {
    const rest = this.total - this.kept.length;
    return [
      steps([...before, ...this.kept.map(make)]),
      ...(rest > 0 ? [callout("info", `The other ${count(rest, "step goes", "steps go")} the same way.`)] : []),
    ];
  }
}
