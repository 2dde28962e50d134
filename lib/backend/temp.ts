// Temporaries and labels (Appel, section 6.2).

/** An index into a function's `Temps`. The first 32 are the machine's own registers. */
export type Temp = number;

export const FIRST_TEMP = 32;

export function isRegister(temp: Temp): boolean {
  return temp < FIRST_TEMP;
}

/** The temporaries of one function, each with a name of its own. A stage that adds some works on a copy. */
export class Temps {
  private constructor(
    private readonly names: string[],
    /** For each name that is taken, the last suffix given to it. */
    private readonly taken: Map<string, number>,
    private unnamed: number,
  ) {}

  static over(registerNames: readonly string[], reserved: readonly string[] = [], first: number = 1): Temps {
    const names = Array.from({ length: FIRST_TEMP }, (_, index) => registerNames[index] ?? "");
    return new Temps(names, new Map(reserved.map((name) => [name, 1])), first - 1);
  }

  get count(): number {
    return this.names.length;
  }

  name(temp: Temp): string {
    return this.names[temp];
  }

  /** `t1`, `t2` and so on; or `wanted`, which becomes `wanted.2` if it is taken. */
  fresh(wanted?: string): Temp {
    let name = wanted ?? `t${++this.unnamed}`;
    while (this.taken.has(name)) {
      if (wanted === undefined) name = `t${++this.unnamed}`;
      else {
        const suffix = (this.taken.get(wanted) ?? 1) + 1;
        this.taken.set(wanted, suffix);
        name = `${wanted}.${suffix}`;
      }
    }
    this.taken.set(name, 1);
    return this.names.push(name) - 1;
  }

  copy(): Temps {
    return new Temps([...this.names], new Map(this.taken), this.unnamed);
  }
}

/** Makes the labels of one program: `L1`, `L2` and so on, avoiding those that a user wrote. */
export class Labels {
  constructor(
    readonly written: ReadonlySet<string> = new Set(),
    private last = 0,
  ) {}

  fresh(): string {
    do this.last++;
    while (this.written.has(`L${this.last}`));
    return `L${this.last}`;
  }

  copy(): Labels {
    return new Labels(this.written, this.last);
  }
}
