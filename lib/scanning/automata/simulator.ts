import type { Budget } from "../../base/budget.js";
import type { Trace } from "../../base/trace.js";
import { Alphabet } from "../alphabet.js";
import { type Automaton, edgesFrom, NONE, setsOf } from "./automaton.js";

/** ε-closure and move, on sets of states. The subset construction and `match` both use these. */
export class Simulator {
  readonly alphabet: Alphabet;
  private readonly silent: readonly (readonly number[])[];
  private readonly labelled: readonly (readonly { readonly to: number; readonly symbols: readonly number[] }[])[];
  /** A state is in the latest closure if it bears the latest stamp, so no set ever needs clearing. */
  private readonly stamps: Float64Array;
  private stamp = 0;

  constructor(
    readonly nfa: Automaton,
    private readonly budget: Budget,
  ) {
    const alphabet = new Alphabet(setsOf(nfa), budget);
    const leaving = edgesFrom(nfa);
    this.alphabet = alphabet;
    this.silent = leaving.map((edges) => edges.filter(({ on }) => on === null).map(({ to }) => to));
    this.labelled = leaving.map((edges) =>
      edges.flatMap(({ to, on }) => (on ? [{ to, symbols: alphabet.symbolsOf(on) }] : [])),
    );
    this.stamps = new Float64Array(nfa.size);
  }

  /** A fixed point: each round adds what is one ε edge from the last round. `trace` hears what each round added. */
  closure(states: readonly number[], trace?: Trace<readonly number[]>): number[] {
    const { stamps, silent } = this;
    const stamp = ++this.stamp;
    const closure: number[] = [];
    const addAll = (found: readonly number[]): void => {
      for (let index = 0; index < found.length; index++) {
        if (stamps[found[index]] === stamp) continue;
        stamps[found[index]] = stamp;
        closure.push(found[index]);
      }
    };
    addAll(states);
    for (let done = 0; done < closure.length; ) {
      trace?.(closure.slice(done));
      for (const end = closure.length; done < end; done++) addAll(silent[closure[done]]);
    }
    this.budget.spend(1 + closure.length);
    return closure;
  }

  inLatestClosure(state: number): boolean {
    return this.stamps[state] === this.stamp;
  }

  /** Where one edge leads from the set, for every symbol that has one. */
  moves(states: ArrayLike<number>): (number[] | undefined)[] {
    const targets: (number[] | undefined)[] = Array<undefined>(this.alphabet.symbols.length).fill(undefined);
    for (let index = 0; index < states.length; index++) {
      for (const { to, symbols } of this.labelled[states[index]])
        for (const symbol of symbols) (targets[symbol] ??= []).push(to);
    }
    return targets;
  }

  move(states: readonly number[], symbol: number): number[] {
    const targets: number[] = [];
    for (const state of states)
      for (const { to, symbols } of this.labelled[state]) if (symbols.includes(symbol)) targets.push(to);
    return targets;
  }

  /** A set accepts if any member does, and with the earliest rule's token. */
  token(states: readonly number[]): number {
    let best = NONE;
    for (const state of states) {
      const token = this.nfa.accept[state];
      if (token !== NONE && (best === NONE || token < best)) best = token;
    }
    return best;
  }
}
