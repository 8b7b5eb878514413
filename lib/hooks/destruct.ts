// `DESTRUCT` actions run once: on disposal, or else when the process exits.
import { host } from '#host';
import type { Core } from '../core/core.js';
import { callEach } from '../core/errors.js';
import { DESTRUCT } from '../core/names.js';
import type { Runner } from '../core/runner.js';
import { removeAll } from '../core/registration.js';
import { runSync } from '../core/run-sync.js';

/** Runs the `DESTRUCT` actions once, even if one of them disposes the hooks or exits the process. */
export function destruct(core: Core, runner: Runner): void {
  const { table } = core.action;
  if (!table.find(DESTRUCT) || core.frames.innermost(undefined, DESTRUCT)) return;
  core.isDestructing = true;
  try {
    runSync(core.action, DESTRUCT, runner, undefined);
  } finally {
    core.isDestructing = false;
    removeAll(table, DESTRUCT);
  }
}

/** The cores that have a `DESTRUCT` action, each with the object that added it. They share one listener. */
const waiting = new Map<Core, Runner>();
let stopListening: () => void;

/** Has a core destructed at exit, for as long as it has a `DESTRUCT` action. */
export function destructAtExit(core: Core, runner: Runner): void {
  const hasActions = (): boolean => core.action.table.find(DESTRUCT) !== undefined;
  if (waiting.has(core) || !hasActions()) return;
  if (waiting.size === 0) stopListening = host.onExit(destructAll);
  waiting.set(core, runner);
  const stopObserving = core.action.observe({
    removed(name) {
      if (name !== DESTRUCT || hasActions()) return;
      stopObserving();
      if (waiting.delete(core) && waiting.size === 0) stopListening();
    },
  });
}

function destructAll(): void {
  callEach(waiting, ([core, runner]) => destruct(core, core.view ?? runner));
}
