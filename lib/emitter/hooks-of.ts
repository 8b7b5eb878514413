import { assertCompatible, MADE_BY } from '../engine/installs.js';
import { hooksOfEngine, type Hooks } from '../hooks/hooks.js';
import type { Untyped } from '../hooks/types.js';
import { engineOfEmitter } from './constructor.js';
import { notOurEmitter, TABLE, type Emitter } from './state.js';
import type { OwnEmitter } from './types/emitter.js';

/**
 * The emitter's `Hooks`: another view of the same listeners and filters.
 *
 * @example
 * const shop = new EventEmitter();
 * shop.add('total', Math.round);
 * console.log(hooksOf(shop).hasFilter('total')); // => true
 */
export function hooksOf<Events = Untyped, Filters = Untyped>(
  emitter: OwnEmitter<Events, Filters>,
): Hooks<Events, Filters> {
  const candidate = Object(emitter) as Emitter & { addListener?: unknown };
  [candidate, candidate.addListener].forEach(assertCompatible);
  // An object that copied the methods has no table until its first listener.
  const borrows = Object(candidate.addListener)[MADE_BY] !== undefined;
  if (!(TABLE in candidate || borrows)) throw notOurEmitter(emitter);
  return hooksOfEngine(engineOfEmitter(candidate));
}
