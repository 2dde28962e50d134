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
      .toSorted((a, b) => (b.parts?.length ?? 1) - (a.parts?.length ?? 1))
      .map(source)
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

/** As moo's own guide advises: keywords by look-up, lone signs first for its fast path, and few groups. */
function mooLexer({ rules, conditions }) {
  const states = conditions.map((name, condition) => {
    const own = rules
      .filter((rule) => rule.conditions.includes(condition))
      .map(({ pattern: { regex }, action: { token = "skip", begin } }) => ({
        token,
        begin,
        regex,
        words: literals(regex),
      }));
    const plain = own.filter(({ words, begin }) => condition === 0 && words && begin === undefined);
    const typeOf = (test: (word: string) => boolean) => {
      const table: Record<string, string[]> = {};
      for (const { token, words } of plain) for (const word of words.filter(test)) (table[token] ??= []).push(word);
      return { words: Object.values(table).flat(), type: moo.keywords(table) };
    };
    const isLone = (word: string) => /^[;,()[\]{}~?]$/.test(word);
    const [lone, signs, keywords] = [
      typeOf(isLone),
      typeOf((word) => /^\W/.test(word) && !isLone(word)),
      typeOf((word) => /^\w/.test(word)),
    ];
    const groups = new Map<string, any>();
    for (const { token, begin, regex } of own.filter((rule) => !plain.includes(rule))) {
      const key = `${token}:${begin ?? ""}`;
      groups.set(key, { begin, token, sources: [...(groups.get(key)?.sources ?? []), source(regex)] });
    }
    const FIRST = ["PRAGMA", "skip", "STRING_LITERAL", "F_CONSTANT", "I_CONSTANT", "IDENTIFIER"];
    const patterns = [...groups]
      .sort(([, a], [, b]) => (condition === 0 ? (FIRST.indexOf(a.token) >>> 0) - (FIRST.indexOf(b.token) >>> 0) : 0))
      .map(([key, { token, begin, sources }]) => [
        key,
        {
          match: new RegExp((token === "F_CONSTANT" ? sources.toReversed() : sources).join("|")),
          lineBreaks: /\\n|\\u000[09]-/.test(sources.join().replaceAll("\\u0000-\\u0009", "")),
          ...(begin === undefined ? {} : { next: conditions[begin] }),
          ...(token === "IDENTIFIER" ? { type: keywords.type } : {}),
        },
      ]);
    const literal = (key, { words, type }) => (words.length > 0 ? [[key, { match: words, type }]] : []);
    return [
      name,
      Object.fromEntries([
        ...literal("lone", lone),
        ...patterns.slice(0, -1),
        ...literal("sign", signs),
        patterns.at(-1),
      ]),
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
    ratio >= 1.5 && counts.ours === counts.moo,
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
