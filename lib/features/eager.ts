// The `eager` option: an async run awaits only thenables, and so stays synchronous until it meets one.
import type { Registry } from '../core/registry.js';
import type { Run } from '../core/run.js';
import { isThenable } from '../util/thenables.js';

export function awaitOnlyThenables(isEager: (run: Run) => boolean): Registry['skipsAwaitIn'] {
  return (run) => (isEager(run) ? isReady : undefined);
}

function isReady(result: unknown): boolean {
  return !isThenable(result);
}
