import type { Core, Frame } from './core.js';
import { createCursor } from './cursor.js';
import type { Entry } from './entry.js';
import { finish } from './run-sync.js';
import type { Runner } from './stop.js';

/**
 * Hands a fast or compiled run over to the general loop, once `entries[index]` has changed the chain.
 * Returns a pipeline's value.
 */
export function resume(
  core: Core,
  { kind, name }: Frame,
  entries: readonly Entry[],
  index: number,
  runner: Runner,
  ...args: unknown[]
): unknown {
  const next = createCursor(core[kind], name, entries, index + 1, entries[index].priority);
  finish({ core, kind, name, runner, args, next, hadCallbacks: true });
  return args[0];
}
