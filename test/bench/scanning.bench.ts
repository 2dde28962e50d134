// Scans 10 MB of C, the corpus's sample repeated, with the rules of c11.l. We and moo each make an object for every
// token, with its text, line and column; flex only counts. moo gets the same rules, in an order that suits first-match.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import moo from "moo";
import { Budget } from "../../lib/base/budget.js";
import { Diagnostics } from "../../lib/base/diagnostic.js";
import { Source } from "../../lib/base/source.js";
import { stagesOf } from "../../lib/scanning/automata/regular.js";
import { thompson } from "../../lib/scanning/automata/thompson.js";
import { buildLexer } from "../../lib/scanning/lex/lexer.js";
import { readLex } from "../../lib/scanning/lex/reader.js";
import { Scanner } from "../../lib/scanning/lex/scanner.js";
import { tokenize } from "../../lib/scanning/lex/tokens.js";
import { readExpression } from "../../lib/scanning/readers/expression.js";
import { DIALECTS } from "../../lib/scanning/regex/syntax.js";
import { removeFolder, scratchFolder } from "../support/jupyter.js";
import { findCorpus, findProgram } from "../support/peers.js";
import { type Report, time } from "./measure.js";

/** Written out as a RegExp, with the longer of two alternatives first, since a RegExp takes the first that fits. */
function source(regex): string {
  const spell = (code: number) => (code === 10 ? "\\n" : `\\u${Math.min(code, 0xffff).toString(16).padStart(4, "0")}`);
  if (regex.kind === "chars")
    return `[${regex.set.map(([first, last]) => (first === last ? spell(first) : `${spell(first)}-${spell(last)}`)).join("")}]`;
  if (regex.kind === "concat") return regex.parts.map(source).join("");
  if (regex.kind === "union")
    return `(?:${regex.parts
      .map(source)
      .sort((a, b) => b.length - a.length)
      .join("|")})`;
  return `(?:${source(regex.body)})${{ star: "*", plus: "+", optional: "?", name: "", repeat: `{${regex.least},${regex.most}}` }[regex.kind]}`;
}

/** The words of a rule that is only quoted text, which moo handles fastest as literals and keywords. */
function literals(regex): string[] | undefined {
  const parts = regex.kind === "union" ? regex.parts : [regex];
  const letters = parts.map((part) => (part.kind === "concat" ? part.parts : [part]));
  const isLetter = ({ kind, set }) => kind === "chars" && set.length === 1 && set[0][0] === set[0][1];
  return letters.flat().every(isLetter)
    ? letters.map((word) => String.fromCodePoint(...word.map(({ set }) => set[0][0])))
    : undefined;
}

function mooLexer({ rules, conditions }) {
  const states = conditions.map((name, condition) => {
    const own = rules
      .filter((rule) => rule.conditions.includes(condition))
      .map(({ pattern, action }) => ({ ...action, regex: pattern.regex, words: literals(pattern.regex) }));
    const keywords = own.filter(({ words, begin }) => begin === undefined && /^\w+$/.test(words?.[0] ?? ""));
    const table: Record<string, string[]> = {};
    for (const { token = "skip", words } of keywords) (table[token] ??= []).push(...words);
    const ORDER = ["PRAGMA", "STRING_LITERAL", "F_CONSTANT", "I_CONSTANT"];
    const rank = ({ token, words }) =>
      ORDER.includes(token) ? ORDER.indexOf(token) : token === "BAD_CHARACTER" ? 99 : words ? 20 - words[0].length : 10;
    const ordered = own
      .filter((rule) => !keywords.includes(rule))
      .sort((a, b) => (condition === 0 ? rank(a) - rank(b) : 0));
    const entries = ordered.map(({ token = "skip", begin, regex, words }) => ({
      type: token,
      match: words ?? new RegExp(source(regex)),
      lineBreaks: words ? words.includes("\n") : /\\n|\\u000[09]-/.test(source(regex)),
      ...(begin === undefined ? {} : { next: conditions[begin] }),
      keywords: token === "IDENTIFIER" ? table : undefined,
    }));
    return [
      name,
      Object.fromEntries(
        entries.map(({ type, keywords, ...rule }, index) => [
          keywords ? type : `${type}:${index}`,
          keywords ? { ...rule, type: moo.keywords(keywords) } : rule,
        ]),
      ),
    ];
  });
  return moo.states(Object.fromEntries(states), "INITIAL");
}

async function scanning(report: Report, rules: string, sample: string) {
  const text = Buffer.from(sample.repeat(Math.ceil(1e7 / sample.length))).toString();
  const speed = (milliseconds: number) => text.length / 1000 / milliseconds;
  const spec = readLex(new Source("c11.l", rules), DIALECTS.lex, new Diagnostics());
  const scanner = new Scanner(buildLexer(spec, new Budget()).tables());
  const peer = mooLexer(spec as any);
  const counts = { ours: 0, moo: 0 };
  const kept: unknown[] = [];
  const scan = () => tokenize(scanner, new Source("c", text), new Budget(), new Diagnostics());
  const ours = await time(() => {
    counts.ours = 0;
    scan().forEach((token) => (kept[counts.ours++ & 7] = token));
  });
  const theirs = await time(() => {
    counts.moo = 0;
    peer.reset(text);
    for (let token = peer.next(); token; token = peer.next())
      if (!token.type!.startsWith("skip")) kept[counts.moo++ & 7] = token;
  });
  const ratio = theirs / ours;
  report.row(
    "10 MB of C, into token objects",
    `${speed(ours).toFixed(0)} MB/s, moo ${speed(theirs).toFixed(0)} MB/s: ${ratio.toFixed(1)} times (${counts.ours} and ${counts.moo} tokens)`,
    "at least 1.5 times",
    ratio >= 1.5,
  );

  if (!findProgram("flex") || !findProgram("gcc")) return report.skip("beside flex", "flex or gcc is missing");
  const folder = scratchFolder();
  const main = '%%\nint main(void) { long n = 0; while (yylex()) n++; printf("%ld", n); }\n';
  writeFileSync(join(folder, "c.l"), `%option noyywrap\n${rules.replace(/return \w+;/g, "return 1;")}\n${main}`);
  writeFileSync(join(folder, "input"), text);
  execFileSync("sh", ["-c", "flex c.l && gcc -O2 -w lex.yy.c"], { cwd: folder });
  let counted = "";
  const flex = await time(
    () => (counted = execFileSync("sh", ["-c", "./a.out < input"], { cwd: folder, encoding: "utf8" })),
  );
  report.row(
    "the same, finding tokens only",
    `${speed(await time(scan)).toFixed(0)} MB/s, flex ${speed(flex).toFixed(0)} MB/s (${counted} tokens)`,
  );
  removeFolder(folder);
}

export default async function (report: Report) {
  const [rules, sample] = ["c11.l", "c11.input"].map((name) => findCorpus("lexers", name));
  if (rules && sample) await scanning(report, readFileSync(rules, "utf8"), readFileSync(sample, "utf8"));
  else report.skip("10 MB of C", "TIGERLAB_CORPUS is not set");

  let states = 0;
  const build = () => {
    const { regex } = readExpression(new Source("r", "(a|b)*a(a|b)^14"), DIALECTS.textbook, new Diagnostics());
    states = stagesOf(() => thompson(regex, 1, new Budget()), new Budget()).min().size;
  };
  const first = await time(build, 1);
  report.row(
    "(a|b)*a(a|b)^14, built and minimised",
    `${first.toFixed(0)} ms the first time, ${states} states`,
    "under a second",
    first < 1000 && states === 32_768,
  );
}
