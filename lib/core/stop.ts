/** What `stop()` returns. */
export class Stop<Value = never> {
  /** The value given to `stop`, if there was one. */
  declare readonly final: readonly [value?: Value];
}

// Until a program first calls `stop`, V8 takes this for a constant and drops the check from hot loops.
const stops = { exist: false };

/** Return `stop()` from a callback to end its run. A filter returns `stop(value)` to make that value final. */
export function stop<Value = never>(...final: [value?: Value]): Stop<Value> {
  stops.exist = true;
  return Object.assign(new Stop<Value>(), { final });
}

export function isStop(result: unknown): result is Stop<unknown> {
  return result instanceof Stop;
}

/** `isStop` for a hot loop. */
export function isStopIfAny(result: unknown): result is Stop<unknown> {
  return stops.exist && isStop(result);
}

/** The value of a pipeline that was stopped at `current`. */
export function finalValue({ final }: Stop<unknown>, current: unknown): unknown {
  return final.length ? final[0] : current;
}

/** An emitter that captures rejections keeps its handler under this key. */
export const ON_RESULT: unique symbol = Symbol();

/** The emitter or `Hooks` that runs a chain, and so the default `this` of its callbacks. */
export type Runner = object & {
  [ON_RESULT]?: (result: unknown, name: unknown, args: unknown[]) => void;
};

/** Deals with what an action returned to a synchronous run, and says whether that ends the run. */
export function endsRun(
  result: unknown,
  runner: Runner,
  name: unknown,
  ...args: unknown[]
): boolean {
  runner[ON_RESULT]?.(result, name, args);
  return isStop(result);
}
