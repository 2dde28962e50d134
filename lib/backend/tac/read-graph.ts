// An interference graph as text: `a-b b-c`, `a: b c`, `a ~ b` or `move a, b` for a move, and `cost a 10`.
import { fail } from "../../base/diagnostic.js";
import { cover } from "../../base/source.js";
import { clip } from "../../base/words.js";
import type { Move } from "../allocation/interference.js";
import type { Temp } from "../temp.js";
import { expected, isName, isNumber, nameList, type Word } from "./words.js";

export type GraphText = { readonly edges: Move[]; readonly moves: Move[]; readonly costs: Map<Temp, number> };

const EDGE = /^(-+|—)$/;
const MOVE = /^(~|\.\.+|…|┄)$/;
const FORMS = "a graph has edges `a-b`, lists `a: b c`, moves `a ~ b` and costs `cost a 10`; code has `:=`";

/** Adds one line to the graph. `node` makes a node the first time that it sees a name. */
export function readGraphLine(words: readonly Word[], node: (name: string) => Temp, graph: GraphText): void {
  const link = (list: Move[], a: Word, b: Word): void => {
    if (a.text === b.text) fail("self-edge", `\`${clip(a.text)}\` cannot be its own neighbour`, cover(a.span, b.span));
    list.push([node(a.text), node(b.text)]);
  };
  const [first, second] = words;
  if (first.text === "cost" && isName(second)) {
    const at = words[2]?.text === ":" ? 3 : 2;
    if (!isNumber(words[at])) expected("a number", words, at);
    if (words.length > at + 1) expected("the end of the line", words, at + 1);
    graph.costs.set(node(second.text), Number(words[at].text));
  } else if (first.text === "move" && isName(second)) {
    const ends = nameList(
      words.filter(({ text }) => !EDGE.test(text)),
      1,
    );
    if (ends.length !== 2) fail("syntax", "a move has two ends", first.span, { hint: "write `move a, b`" });
    link(graph.moves, ends[0], ends[1]);
  } else if (isName(first) && second?.text === ":") {
    node(first.text);
    for (const neighbour of nameList(words, 2)) link(graph.edges, first, neighbour);
  } else {
    words.forEach((word, at) => {
      if (isName(word)) node(word.text);
      else if (EDGE.test(word.text) || MOVE.test(word.text)) {
        for (const end of [at - 1, at + 1]) if (!isName(words[end])) expected("a name", words, Math.max(end, 0), FORMS);
        link(EDGE.test(word.text) ? graph.edges : graph.moves, words[at - 1], words[at + 1]);
      } else if (word.text !== ",") expected("a name", words, at, FORMS);
    });
  }
}
