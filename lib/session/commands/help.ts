import { fail } from "../../base/diagnostic.js";
import { didYouMean } from "../../base/spelling.js";
import { clip, series } from "../../base/words.js";
import { renderText } from "../../view/text.js";
import { lineMagicHelp, magicHelp, overview, TYPESCRIPT_HELP } from "../manual.js";
import type { Workspace } from "../workspace.js";
import { type Candidate, type LineMagic, refuseMore, spelt } from "./command.js";

/** Every magic, spelt with its `%` or `%%`. */
export function magicCandidates(workspace: Workspace, lineMagics: readonly LineMagic[]): Candidate[] {
  return [
    ...workspace.magics.map((magic) => ({ text: `%%${magic.name}`, kind: "magic", help: () => magicHelp(magic) })),
    { text: "%%ts", kind: "magic", help: () => TYPESCRIPT_HELP },
    ...lineMagics.map((magic) => ({ text: spelt(magic), kind: "magic", help: () => lineMagicHelp(magic) })),
  ];
}

function bare(name: string): string {
  return name.replace(/^%+/, "");
}

export const help: LineMagic = {
  name: "help",
  usage: "[MAGIC]",
  summary: "Explain a magic, with an example that runs",
  details: [],
  example: "%help grammar",

  async run(words, { run: { workspace, output }, all }) {
    refuseMore(words, 1, "%help MAGIC");
    let document = overview(workspace.magics, all);
    if (words.length > 0) {
      const topics = help.candidates([], "", workspace, all);
      const names = topics.map(({ text }) => text);
      const name = bare(words[0].text);
      const hint = didYouMean(name, names) ?? `there is help on ${series(names)}`;
      document =
        topics[names.indexOf(name)]?.help() ??
        fail("unknown-magic", `there is no magic \`${clip(name)}\``, words[0].span, { hint });
    }
    await output.show({ name: "help", title: "", data: () => renderText(document), document: () => document });
  },

  candidates(before, partial, workspace, all) {
    const topics = before.length > 0 ? [] : magicCandidates(workspace, all);
    return partial.startsWith("%") ? topics : topics.map((topic) => ({ ...topic, text: bare(topic.text) }));
  },
};
