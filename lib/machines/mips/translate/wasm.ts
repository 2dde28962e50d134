// Just enough of WebAssembly's binary format to write a module with one function.

/** Bytes, nested as the expressions are that make them. Operands come before their operator. */
export type Code = number | readonly Code[];

// biome-ignore format: a table
export const I32 = {
  load: 0x28, load8_s: 0x2c, load8_u: 0x2d, load16_s: 0x2e, load16_u: 0x2f, store: 0x36, store8: 0x3a, store16: 0x3b,
  eqz: 0x45, eq: 0x46, ne: 0x47, lt_s: 0x48, lt_u: 0x49, gt_s: 0x4a, gt_u: 0x4b, le_s: 0x4c, ge_s: 0x4e, ge_u: 0x4f,
  clz: 0x67, add: 0x6a, sub: 0x6b, mul: 0x6c, div_s: 0x6d, div_u: 0x6e, and: 0x71, or: 0x72, xor: 0x73,
  shl: 0x74, shr_s: 0x75, shr_u: 0x76, rotr: 0x78, wrap: 0xa7, trunc_f64: 0xaa, extend8: 0xc0, extend16: 0xc1,
} as const;

// biome-ignore format: a table
export const I64 = {
  load: 0x29, store: 0x37, add: 0x7c, sub: 0x7d, mul: 0x7e, or: 0x84, shl: 0x86, shr_u: 0x88, extend_s: 0xac, extend_u: 0xad,
} as const;

// biome-ignore format: a table
export const F32 = {
  load: 0x2a, store: 0x38, eq: 0x5b, ne: 0x5c, lt: 0x5d, abs: 0x8b, neg: 0x8c, sqrt: 0x91,
  add: 0x92, sub: 0x93, mul: 0x94, div: 0x95, from_word: 0xb2, from_other: 0xb6,
} as const;

// biome-ignore format: a table
export const F64 = {
  load: 0x2b, store: 0x39, eq: 0x61, ne: 0x62, lt: 0x63, abs: 0x99, neg: 0x9a, sqrt: 0x9f,
  add: 0xa0, sub: 0xa1, mul: 0xa2, div: 0xa3, from_word: 0xb7, from_other: 0xbb,
  ceil: 0x9b, floor: 0x9c, trunc: 0x9d, nearest: 0x9e,
} as const;

export const SELECT = 0x1b;

const TYPE = { i32: 0x7f, i64: 0x7e, function: 0x60, none: 0x40 };
const END = 0x0b;

function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

export const constant = (value: number): Code => [0x41, signed(value | 0)];
export const constant64 = (value: number): Code => [0x42, signed(value)];
export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const tee = (local: number, value: Code): Code => [value, 0x22, unsigned(local)];

/** A load or store, after its operands. It adds `offset` to the address. */
export const access = (op: number, offset: number): Code => [op, 0, unsigned(offset)];

function flatten(code: Code, into: number[]): number[] {
  if (typeof code === "number") into.push(code);
  else {
    for (let at = 0; at < code.length; at++) {
      const part = code[at];
      if (typeof part === "number") into.push(part);
      else flatten(part, into);
    }
  }
  return into;
}

/** Stands for a block or loop that a branch may name. */
export type Label = symbol;

/** Writes a function's body, and keeps the nesting so that branches can go to labels. */
export class Body {
  private readonly bytes: number[] = [];
  private readonly open: (Label | undefined)[] = [];

  emit(code: Code): void {
    flatten(code, this.bytes);
  }

  /** A branch to a block goes to its end, and a branch to a loop to its start. */
  begin(kind: "block" | "loop", label?: Label): void {
    this.emit([kind === "block" ? 0x02 : 0x03, TYPE.none]);
    this.open.push(label);
  }

  end(): void {
    this.emit(END);
    this.open.pop();
  }

  when(condition: Code, then: () => void): void {
    this.emit([condition, 0x04, TYPE.none]);
    this.open.push(undefined);
    then();
    this.end();
  }

  branch(label: Label, condition?: Code): void {
    this.emit([condition === undefined ? 0x0c : [condition, 0x0d], this.depthOf(label)]);
  }

  branchTable(index: Code, labels: readonly Label[], otherwise: Label): void {
    this.emit([index, 0x0e, unsigned(labels.length), [...labels, otherwise].map((label) => this.depthOf(label))]);
  }

  /**
   * A module that imports `machine.memory` and exports this body as `run`, from one i32 to one i32.
   * Local 0 is the parameter. `words` more i32 locals follow it, and then one i64.
   */
  module(words: number): Uint8Array<ArrayBuffer> {
    const name = (text: string): Code => [text.length, Array.from(text, (character) => character.charCodeAt(0))];
    const sized = (code: Code, rest: number[] = []): number[] => {
      const bytes = flatten(code, []).concat(rest);
      return flatten(unsigned(bytes.length), []).concat(bytes);
    };
    const section = (id: number, onlyEntry: Code): Code => [id, sized([1, onlyEntry])];
    const start = [
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [TYPE.function, 1, TYPE.i32, 1, TYPE.i32]),
      section(2, [name("machine"), name("memory"), 0x02, 0, 1]),
      section(3, 0),
      section(7, [name("run"), 0, 0]),
    ];
    const body = sized([2, unsigned(words), TYPE.i32, 1, TYPE.i64], this.bytes.concat(END));
    return new Uint8Array(flatten(start, []).concat(10, sized(1, body)));
  }

  private depthOf(label: Label): Code {
    return unsigned(this.open.length - 1 - this.open.lastIndexOf(label));
  }
}
