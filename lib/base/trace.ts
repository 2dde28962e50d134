/** Hears an algorithm's steps, as data. Call it as `trace?.(step)`, which costs one branch when nobody listens. */
export type Trace<Step> = (step: Step) => void;
