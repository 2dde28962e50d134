// The driver: run the DFA until it is stuck, then back up to the last accepting state and its position.
import type { Budget } from "../../base/budget.js";
import type { Trace } from "../../base/trace.js";
import { NONE } from "../automata/automaton.js";
import type { ScannerTables } from "./lexer.js";

/** The outcome of a character that no rule matches. */
export const BAD = -1;

/** Hears each token, and each bad character. Skipped text is not reported. */
export type Emit = (outcome: number, start: number, end: number) => void;

/** One match, skipped or not. It began in `state`, and `end` is where the scanner goes on. */
export type ScanStep = {
  readonly condition: number;
  readonly state: number;
  readonly outcome: number;
  readonly start: number;
  readonly end: number;
  readonly matched: number;
};

const PLANE = 0x10000;
const POLL_EVERY = 4096;

export class Scanner {
  /** A row for each state: its outcome, then a column for characters with no symbol, then its moves, as row offsets. */
  private readonly rows: Int32Array;
  private readonly width: number;
  /** The column of each UTF-16 unit, or 0 for the first half of a pair, which needs the second. */
  private readonly columns = new Int32Array(PLANE);
  /** Left by `longest`. */
  private outcome = NONE;
  private reached = 0;

  constructor(readonly tables: ScannerTables) {
    const { size, next, accept, alphabet } = tables.dfa;
    const symbols = alphabet.symbols.length;
    this.width = symbols + 2;
    this.rows = new Int32Array(size * this.width).fill(NONE);
    for (let state = 0; state < size; state++) {
      this.rows[state * this.width] = accept[state];
      for (let symbol = 0; symbol < symbols; symbol++) {
        const to = next[state * symbols + symbol];
        if (to !== NONE) this.rows[state * this.width + 2 + symbol] = to * this.width;
      }
    }
    alphabet.bounds.forEach((first, stretch) =>
      this.columns.fill(alphabet.stretchSymbols[stretch] + 2, first, alphabet.bounds[stretch + 1]),
    );
    this.columns.fill(0, 0xd800, 0xdc00);
  }

  scan(text: string, budget: Budget, emit: Emit, trace?: Trace<ScanStep>): void {
    const { conditions, outcomes } = this.tables;
    const isPlain = outcomes.map(({ begin, context }) => begin === undefined && context === undefined);
    const isToken = outcomes.map(({ token }) => token !== undefined);
    let condition = 0;
    let { within, atLineStart } = conditions[0];
    let work = 0;
    /** Conditions that have matched nothing but context here. A second time would go on for ever. */
    let idle: { at: number; conditions: number[] } = { at: -1, conditions: [] };
    for (let start = 0; start < text.length; ) {
      const state = within === atLineStart || (start > 0 && text.charCodeAt(start - 1) !== 10) ? within : atLineStart;
      const matched = this.longest(state, text, start, text.length);
      const before = condition;
      let { outcome } = this;
      let end = matched;
      work += this.reached - start + 1;
      if (outcome !== NONE && !isPlain[outcome]) {
        const { begin = condition, context } = outcomes[outcome];
        if (context) end = this.headEnd(context, text, start, matched, budget);
        if (end === start) idle = { at: start, conditions: [condition, ...(idle.at === start ? idle.conditions : [])] };
        if (end === start && idle.conditions.includes(begin)) outcome = NONE;
        else ({ within, atLineStart } = conditions[(condition = begin)]);
      }
      if (outcome === NONE) end = start + ((text.codePointAt(start) ?? 0) >= PLANE ? 2 : 1);
      trace?.({ condition: before, state, outcome, start, end, matched });
      if (outcome === NONE || isToken[outcome]) emit(outcome, start, end);
      start = end;
      if (work > POLL_EVERY) {
        budget.spend(work);
        work = 0;
      }
    }
    budget.spend(work);
    for (const seen = new Set<number>(); !seen.has(condition); ) {
      seen.add(condition);
      const { atEnd } = conditions[condition];
      if (atEnd === undefined) break;
      trace?.({ condition, state: NONE, outcome: atEnd, start: text.length, end: text.length, matched: text.length });
      if (isToken[atEnd]) emit(atEnd, text.length, text.length);
      condition = outcomes[atEnd].begin ?? condition;
    }
  }

  /** The end of the longest text from `start` that is accepted and not empty, or `start` if there is none. */
  private longest(state: number, text: string, start: number, limit: number): number {
    const { rows, columns } = this;
    let row = state * this.width;
    let outcome = NONE;
    let end = start;
    let at = start;
    while (at < limit) {
      let column = columns[text.charCodeAt(at++)];
      if (column === 0) {
        const code = text.codePointAt(at - 1) ?? 0;
        if (code >= PLANE) at++;
        column = this.tables.dfa.alphabet.symbolOf(code) + 2;
      }
      row = rows[row + column];
      if (row < 0) break;
      if (rows[row] >= 0) {
        outcome = rows[row];
        end = at;
      }
    }
    this.outcome = outcome;
    this.reached = at;
    return end;
  }

  /** Where the lexeme of `r/s` ends: the last place that has an r before it and an s after it. */
  private headEnd(
    { head, tail }: { head: number; tail: number },
    text: string,
    start: number,
    end: number,
    budget: Budget,
  ): number {
    const fits = (state: number, from: number, to: number): boolean =>
      from === to ? this.tables.dfa.accept[state] !== NONE : this.longest(state, text, from, to) === to;
    let split = end;
    while (split > start && !(fits(tail, split, end) && fits(head, start, split))) budget.spend(end - --split);
    return split;
  }
}
