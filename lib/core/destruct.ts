import type { Core } from './core.js';
import { DESTRUCT } from './names.js';
import { runActions } from './run-sync.js';
import type { Runner } from './stop.js';
import { removeAll } from './table.js';

/** Runs the `DESTRUCT` actions once, even if one of them disposes the hooks or exits the process. */
export function destruct(core: Core, runner: Runner): void {
  const isRunning = core.stack.some(({ name }, index) => index < core.depth && name === DESTRUCT);
  if (isRunning || core.action.size(DESTRUCT) === 0) return;
  try {
    runActions(core, DESTRUCT, runner);
  } finally {
    removeAll(core.action, DESTRUCT);
  }
}
