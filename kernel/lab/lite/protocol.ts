// The messages between the page and the web worker that runs cells. Questions and answers are the Node kernel's.
import type { Snapshot } from "../../../lib/session/snapshot.js";
import type { FromWorker as Replies, Question } from "../../worker/protocol.js";

/** Where a worker that is blocked asks for the page's answer: an address that JupyterLite's service worker serves. */
export type RelayAddress = { readonly url: string; readonly browsingContextId: string };

export type Start = {
  readonly kind: "start";
  readonly snapshot: Snapshot;
  /** Set to 1 by an interrupt. Memory can be shared only on a site that is served with COOP and COEP headers. */
  readonly flag?: Int32Array;
  readonly relay?: RelayAddress;
};

/** What the worker may ask of the page while a cell runs. Paths start at the notebook's folder. */
export type Services = {
  /** Null at the end of the input, and false if the cell was interrupted. */
  input(): Promise<string | null | false>;
  /** The file's bytes in base 64. */
  read(path: string, most: number): Promise<string>;
  write(path: string, bytes: Uint8Array): Promise<null>;
  isFolder(path: string): Promise<boolean>;
};

export type Call = {
  readonly kind: "call";
  readonly id: string;
  readonly name: keyof Services;
  readonly args: unknown[];
};

/** With neither a value nor an error, the call has no answer yet. */
export type CallAnswer = { readonly id: string; readonly value?: unknown; readonly error?: string };

export type ToWorker = Start | Question;

export type FromWorker = Exclude<Replies, { kind: "input" }> | Call;
