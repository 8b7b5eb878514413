import { processWide } from './process-wide.js';

/** What `stop()` returns. */
export class Stop<Value = never> {
  /** The value given to `stop`, if there was one. */
  readonly final: readonly [value?: Value];

  constructor(final: [value?: Value]) {
    this.final = final;
  }
}

const ProcessWideStop = processWide('Stop', Stop);

/** Return `stop()` from a callback to end its run. A filter returns `stop(value)` to make that value final. */
export function stop<Value = never>(...final: [value?: Value]): Stop<Value> {
  return new ProcessWideStop(final);
}

export function isStop(result: unknown): result is Stop<unknown> {
  return typeof result === 'object' && result instanceof ProcessWideStop;
}

/** The value given to `stop`, or `fallback` if it was given none. */
export function finalValue({ final }: Stop<unknown>, fallback: unknown): unknown {
  return final.length > 0 ? final[0] : fallback;
}
