// `DESTRUCT` actions run once: on disposal, or else when the process exits.
import { onExit } from '#host';
import type { Core } from '../core/core.js';
import { originalOf } from '../core/entry.js';
import type { Frame } from '../core/frame.js';
import { shared } from '../core/shared.js';
import { callEach } from './failures.js';
import { INSTALL } from './installs.js';
import { runAsync } from '../core/run-async.js';
import type { Runner } from '../core/runner.js';
import { removeAll, removeEntry } from './options/registration.js';
import { runSync } from '../core/run-sync.js';
import { DESTRUCT } from './special-names.js';

/** A run of the `DESTRUCT` actions that has not ended. */
interface Disposal {
  frame?: Frame;
  done?: Promise<void>;
}

const disposals = shared(`disposals ${INSTALL.layout}`, new WeakMap<Core, Disposal>());

/** Runs the `DESTRUCT` actions and then `forget`, unless that is under way: an action may ask for it too. */
export function dispose(core: Core, runner: Runner, forget: () => void): void {
  if (disposals.has(core)) return;
  const hasActions = begin(core, {});
  try {
    if (hasActions) runSync(core.action, DESTRUCT, runner, undefined);
  } finally {
    end(core, forget);
  }
}

export function disposeAsync(core: Core, runner: Runner, forget: () => void): Promise<void> {
  const underWay = disposals.get(core);
  // An action must not wait for its own run.
  if (underWay)
    return Promise.resolve(core.frames.innermost('action', DESTRUCT) ? undefined : underWay.done);
  const disposal: Disposal = {};
  const run = begin(core, disposal)
    ? runAsync(core.action, DESTRUCT, runner, [])
    : Promise.resolve();
  return (disposal.done = run.finally(() => end(core, forget)).then(() => {}));
}

/** Says whether there are actions to run. There are none if the program is running them by hand. */
function begin(core: Core, disposal: Disposal): boolean {
  disposals.set(core, disposal);
  if (!core.action.table.find(DESTRUCT) || core.frames.innermost('action', DESTRUCT)) return false;
  core.action.keep(DESTRUCT).onRun = (frame) => (disposal.frame = frame);
  return true;
}

function end(core: Core, forget: () => void): void {
  disposals.delete(core);
  core.action.keep(DESTRUCT).onRun = undefined;
  forget();
}

/** At exit, the actions that a disposal has yet to come to still run, and no others. */
function destruct(core: Core, runner: Runner): void {
  const { table } = core.action;
  const entries = core.action.lineupOf(DESTRUCT)?.entries.map(originalOf) ?? [];
  const running = disposals.get(core)?.frame?.entry;
  if (running) {
    const index = entries.indexOf(originalOf(running));
    const called = entries.filter(
      (entry, place) => place <= index || entry.priority < running.priority,
    );
    for (const entry of called) removeEntry(table, DESTRUCT, entry);
  } else if (core.frames.innermost('action', DESTRUCT)) return;
  disposals.set(core, {});
  try {
    if (table.find(DESTRUCT)) runSync(core.action, DESTRUCT, runner, undefined);
  } finally {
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
  if (waiting.size === 0) stopListening = onExit(destructAll);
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
