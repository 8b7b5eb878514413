import { sharedSymbol } from './shared.js';
import { isStop } from './stop.js';

/** An emitter that captures rejections keeps its handler under this key. */
export const ON_RESULT: unique symbol = sharedSymbol('hookrail.onResult');

/** The emitter or `Hooks` that runs a chain, and so the default `this` of its callbacks. */
export type Runner = object & {
  [ON_RESULT]?: ((result: unknown, name: unknown, args: unknown[]) => void) | undefined;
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
