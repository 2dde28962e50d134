/** The standard input and output of a user's program. They carry bytes, as the machines do. */
export interface Console {
  /** Does not keep `bytes`, so the caller may reuse them. */
  write(bytes: Uint8Array): void;
  /** Standard error, where there is one. */
  writeError?(text: string): void;
  /** Waits for more input, usually one line with its line end. Gives null at the end of the input. */
  read(): Uint8Array | null;
}
