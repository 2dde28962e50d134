import { fail } from "../../base/diagnostic.js";
import { compareRegular } from "../../magics/regular/languages.js";
import { parseArguments } from "../arguments.js";
import { resultCandidates } from "../candidates.js";
import { type LineMagic, refuseMore } from "./command.js";
import { regularResult } from "./operations.js";

export const compare: LineMagic = {
  name: "compare",
  usage: "A B",
  summary: "Whether two results have the same language, and if not, a shortest word that tells them apart",
  details: ["For expressions and automata the answer is exact."],
  example: "%compare R A",

  async run(words, { run: { workspace, output }, span }) {
    const { positional } = parseArguments(words, {}, "%compare");
    refuseMore(positional, 2, "%compare A B");
    if (positional.length < 2) fail("missing-name", "%compare needs two results", span, { hint: "write %compare A B" });
    const [a, b] = positional.map((name) => regularResult(name, workspace));
    await output.show({
      name: "compare",
      title: "",
      ...compareRegular(a, b, [positional[0].text, positional[1].text], workspace.budget),
    });
  },

  candidates: (before, _partial, workspace) => (before.length < 2 ? resultCandidates(workspace) : []),
};
