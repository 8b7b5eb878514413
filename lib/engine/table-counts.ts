// Keeps the `metaCount` and `specialCount` of a table, which no other file writes.
import { isConstrained } from './callbacks/options.js';
import type { Registration } from './callbacks/registration.js';
import type { Registry } from './engine.js';
import { ALL, isMetaEvent, isPattern } from './special-names.js';

/** A callback is special if it is on `ALL` or on a pattern, or has a `before` or an `after`. */
export function countCallback({ table, name, given }: Registration, change: 1 | -1): void {
  if (isMetaEvent(name)) table.metaCount += change;
  if (name === ALL || isPattern(name) || isConstrained(given)) table.specialCount += change;
}

/** A `Hooks` counts as one more while it has a rename or, for actions, uses `replay`, `intercept` or `drainTimeout`. */
export function countSettings(registry: Registry, areSpecial: boolean): void {
  registry.table.specialCount += Number(areSpecial) - Number(registry.hasSpecialSettings);
  registry.hasSpecialSettings = areSpecial;
}
