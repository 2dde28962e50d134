// What %%regex, %%automaton and %%lex have in common, so that one set of views serves all three.
import {
  type Automaton,
  asAutomaton,
  asDfa,
  checkSize,
  type Dfa,
  isDeterministic,
} from "../../scanning/automata/automaton.js";
import type { Stages } from "../../scanning/automata/regular.js";
import type { CharSet } from "../../scanning/charset.js";
import type { ScannerTables } from "../../scanning/lex/lexer.js";

export type Regular = Stages & {
  /** The states' names, if the user wrote the automaton. It is then the one that views use unless told otherwise. */
  readonly names?: readonly string[];
  /** From `--alphabet`. */
  readonly alphabet?: CharSet;
  /** A scanner's accepting states have tokens, and it has a start for each start condition. */
  readonly scanner?: {
    readonly tokenName: (token: number) => string;
    readonly startNames: readonly string[];
    readonly tables: () => ScannerTables;
  };
};

export type Stage = "nfa" | "dfa" | "min";

/** One of a result's automata, with the names that every view gives its states. */
export type Named = {
  readonly title: string;
  readonly size: number;
  readonly automaton: () => Automaton;
  readonly dfa?: Dfa;
  /** The dead state, where one was added. */
  readonly dead?: number;
  readonly name: (state: number) => string;
  readonly scanner?: Regular["scanner"];
};

/** A, B, … Z, AA, AB, … */
export function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}

export function nfaName(regular: Regular, state: number): string {
  return regular.names?.[state] ?? String(state);
}

export function named(regular: Regular, stage: Stage): Named {
  const { scanner } = regular;
  if (stage === "nfa") {
    const nfa = regular.nfa();
    checkSize("the NFA", nfa.size);
    const dfa = regular.names && isDeterministic(nfa) ? asDfa(nfa, regular.simulator().alphabet) : undefined;
    return {
      scanner,
      title: dfa ? "DFA" : "NFA",
      size: nfa.size,
      automaton: () => nfa,
      dfa,
      name: (state) => nfaName(regular, state),
    };
  }
  const dfa = regular[stage]();
  // The course keeps 0 for the dead state.
  const name = stage === "dfa" ? letters : (state: number): string => String(state + 1);
  return {
    scanner,
    title: stage === "dfa" ? "DFA" : "minimal DFA",
    size: dfa.size,
    automaton: () => asAutomaton(dfa),
    dfa,
    name,
  };
}

export function chosenStage(regular: Regular, on: Stage | "graph" | undefined): Stage {
  return on === "graph" ? "nfa" : (on ?? (regular.names ? "nfa" : "min"));
}
