import type { Core } from './core.js';
import { createCursor } from './cursor.js';
import type { Snapshot } from './jit/slot.js';
import { accept } from './run.js';
import { finish } from './run-sync.js';
import type { Runner } from './stop.js';

/**
 * Hands a tuned or compiled run over to the general loop, after the entry at `index` has returned
 * `result`. Returns a pipeline's value.
 */
export function resume(
  core: Core,
  { frame: { kind, name }, entries }: Snapshot,
  index: number,
  result: unknown,
  runner: Runner,
  ...args: unknown[]
): unknown {
  const next = createCursor(core[kind], name, entries, index + 1, entries[index].priority);
  const run = { core, kind, name, runner, args, next, ran: true };
  if (!accept(run, result)) finish(run);
  return args[0];
}
