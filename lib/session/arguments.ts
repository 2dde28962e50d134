// Checks the words of a magic's line against its options.
import { type Diagnostic, error, Failure } from "../base/diagnostic.js";
import { entry } from "../base/lazy.js";
import { didYouMean } from "../base/spelling.js";
import { clip, series } from "../base/words.js";
import { BadValue, type Option, type OptionTable, type Values } from "../magics/options.js";
import type { Word } from "./cell.js";

/** Options as they were typed: each name with the value of every time it was given. */
export type Given = ReadonlyMap<string, readonly string[]>;

export type Arguments = {
  readonly positional: readonly Word[];
  readonly options: ReadonlyMap<string, readonly Word[]>;
};

export function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Why the option refuses these values, if it does. */
export function refusal(option: Option<unknown>, texts: readonly string[]): BadValue | undefined {
  try {
    option.parse(texts);
    return undefined;
  } catch (thrown) {
    if (thrown instanceof BadValue) return thrown;
    throw thrown;
  }
}

export function isOption(word: Word): boolean {
  return !word.quoted && /^--[a-z]/i.test(word.text);
}

/** `owner` names the command in messages. Throws a Failure with every mistake on the line. */
export function parseArguments(words: readonly Word[], table: OptionTable, owner: string): Arguments {
  const positional: Word[] = [];
  const options = new Map<string, Word[]>();
  const errors: Diagnostic[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (!isOption(word)) {
      positional.push(word);
      continue;
    }
    const [, name, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word.text) ?? [];
    const option = own(table, name);
    let value: Word | undefined;
    if (attached !== undefined) value = { ...word, text: attached };
    else if (option !== undefined && option.placeholder === undefined) value = { ...word, text: "on" };
    else if (option?.bare && !option.bare.unless.test(words[index + 1]?.text ?? ""))
      value = { ...word, text: option.bare.means };
    else if (index + 1 < words.length && !isOption(words[index + 1])) value = words[++index];
    if (option === undefined) {
      errors.push(unknownOption(name, word, table, owner));
    } else if (value === undefined) {
      errors.push(
        error("missing-value", `\`--${name}\` needs a value`, word.span, {
          hint: `write \`--${name} ${option.placeholder}\``,
        }),
      );
    } else {
      // A list may have blanks after its commas.
      const isList = name === "show" || option.placeholder === "LIST";
      while (isList && value.text.endsWith(",") && index + 1 < words.length && !isOption(words[index + 1])) {
        value = joined(value, words[++index]);
      }
      const bad = refusal(option, [value.text]);
      if (bad) errors.push(error("bad-value", `\`--${name}\` takes ${bad.expected}`, value.span, { hint: bad.hint }));
      else entry(options, name, () => []).push(value);
    }
  }
  if (errors.length > 0) throw new Failure(errors);
  return { positional, options };
}

function joined(first: Word, second: Word): Word {
  const span = first.span && second.span && { ...first.span, end: second.span.end };
  return { text: `${first.text} ${second.text}`, span };
}

function unknownOption(name: string, word: Word, table: OptionTable, owner: string): Diagnostic {
  const names = Object.keys(table);
  const listed = names.length === 0 ? "it takes none" : `it takes ${series(names.map((it) => `--${it}`))}`;
  const all = names.length > 15 ? "`%help MAGIC` lists a magic's options" : listed;
  return error("unknown-option", `${owner} has no option \`--${clip(name)}\``, word.span, {
    hint: didYouMean(name, names, "--") ?? all,
  });
}

export function givenOf({ options }: Arguments): Map<string, readonly string[]> {
  return new Map([...options].map(([name, words]) => [name, words.map((word) => word.text)]));
}

/** The value of each option: from the first of the layers that has it, or else its fallback. */
export function valuesOf<Table extends OptionTable>(table: Table, ...layers: Given[]): Values<Table> {
  return Object.fromEntries(
    Object.entries(table).map(([name, option]) => {
      const texts = layers.find((layer) => layer.has(name))?.get(name);
      return [name, texts === undefined ? option.fallback : option.parse(texts)];
    }),
  ) as Values<Table>;
}
