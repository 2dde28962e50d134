import { FORMS, type Form } from "../../scanning/readers/automaton.js";
import { local, oneOf, rereads } from "../options.js";
import { regularOptions } from "../regular/options.js";
import type { Regular } from "../regular/regular.js";

export const options = {
  form: local(rereads(oneOf(FORMS, undefined, "How the body is written, if that is guessed wrongly"))),
  ...regularOptions,
};

export type AutomatonResult = Regular & { readonly form: Form };
