// What the kernel says of itself, and how it takes a prompt's answer: the same in Node and on the static site.

export const PROTOCOL_VERSION = "5.3";

export function kernelInfo(version: string): object {
  return {
    status: "ok",
    protocol_version: PROTOCOL_VERSION,
    implementation: "tigerlab",
    implementation_version: version,
    language_info: {
      name: "typescript",
      version: "5.0",
      mimetype: "text/typescript",
      file_extension: ".ts",
      pygments_lexer: "text",
      codemirror_mode: "typescript",
    },
    banner: `tigerlab ${version}: a compiler course in a notebook. Type %help to begin.`,
    help_links: [],
    debugger: false,
  };
}

/** Consoles send Ctrl-D as this character. A notebook's prompt cannot, so `^D` spelt out does the same. */
export const END_OF_INPUT: readonly string[] = ["\x04", "^D"];

/** The line in an `input_reply`, or null for the end of the input. */
export function typedLine({ value }: { readonly value?: unknown }): string | null {
  return typeof value === "string" && !END_OF_INPUT.includes(value) ? value : null;
}
