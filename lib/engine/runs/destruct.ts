// `DESTRUCT` actions run once: on disposal, or else when the process exits.
import { onExit } from '#host';
import { runAsync } from '../../core/run-async.js';
import { runSync } from '../../core/run-sync.js';
import type { Run } from '../../core/run.js';
import { processWide } from '../../core/process-wide.js';
import { findChain } from '../../core/table.js';
import { callEach, promised } from '../../util/failures.js';
import { removeEntries } from '../callbacks/registration.js';
import { resolve } from '../chains/resolver.js';
import { originalOf } from '../chains/stand-ins.js';
import type { Registry } from '../engine.js';
import { INSTALL } from '../installs.js';
import { observe } from '../observers.js';
import { DESTRUCT } from '../special-names.js';
import { isCallingAll } from './all.js';
import { currentRun } from './current.js';

/** Opens a run of the `DESTRUCT` actions. */
export type OpenDestruct = (isAsync: boolean) => Run;

/** A disposal that has not ended. */
interface Disposal {
  run?: Run;
  /** Whether its actions have run, and only the plugins' clean-ups are left. */
  hasRun?: boolean;
  /** Only an async disposal has this. */
  done?: Promise<void>;
}

const disposals = processWide(`disposals ${INSTALL.layout}`, new WeakMap<Registry, Disposal>());

/** Runs the `DESTRUCT` actions and then `forget`, unless that is under way: an action may ask for it too. */
export function dispose(actions: Registry, open: OpenDestruct, forget: () => void): void {
  if (disposals.has(actions)) return;
  const disposal: Disposal = {};
  disposals.set(actions, disposal);
  try {
    if (needsRun(actions)) runSync((disposal.run = open(false)));
  } finally {
    disposals.delete(actions);
    forget();
  }
}

/** `prepare` comes first, and gives a promise if the actions have to wait for it. */
export function disposeAsync(
  actions: Registry,
  open: OpenDestruct,
  prepare: () => Promise<void> | undefined,
  forget: (isCutShort: () => boolean) => Promise<void>,
): Promise<void> {
  const underWay = disposals.get(actions);
  // An action must not wait for its own run.
  if (underWay) return Promise.resolve(isDestructing(actions) ? undefined : underWay.done);
  const disposal: Disposal = {};
  disposals.set(actions, disposal);
  const isCutShort = (): boolean => disposals.get(actions) !== disposal;
  const runActions = (): Promise<unknown> =>
    needsRun(actions) && !isCutShort() ? runAsync((disposal.run = open(true))) : Promise.resolve();
  const run = prepare()?.then(runActions) ?? promised(runActions);
  const end = (): Promise<void> => {
    disposal.hasRun = true;
    return forget(isCutShort).finally(() => isCutShort() || disposals.delete(actions));
  };
  return (disposal.done = run.finally(end).then(() => {}));
}

/** What an async disposal is waiting for, if one is under way and the caller is not one of its actions. */
export function awaitedByDisposal(actions: Registry): 'actions' | 'plugins' | undefined {
  const disposal = disposals.get(actions);
  if (!disposal?.done || isDestructing(actions)) return undefined;
  return disposal.run?.isOpen ? 'actions' : 'plugins';
}

/** Does at once what an async disposal has yet to do. */
export function finishDisposal(actions: Registry, open: OpenDestruct, forget: () => void): void {
  try {
    runRemaining(actions, open);
  } finally {
    disposals.delete(actions);
    forget();
  }
}

function hasActions({ table }: Registry): boolean {
  return findChain(table, DESTRUCT) !== undefined;
}

/** Whether the caller is one of the actions. The program may be running them by hand. */
function isDestructing({ engine }: Registry): boolean {
  return currentRun(engine, 'action', DESTRUCT) !== undefined;
}

function needsRun(actions: Registry): boolean {
  return hasActions(actions) && !isDestructing(actions);
}

/** The registries that have a `DESTRUCT` action. They share one exit listener. */
const waiting = new Map<Registry, OpenDestruct>();
let stopListening: () => void;

/** Has the `DESTRUCT` actions run at exit, for as long as there are any. */
export function destructAtExit(actions: Registry, open: OpenDestruct): void {
  if (waiting.has(actions) || !hasActions(actions)) return;
  if (waiting.size === 0)
    stopListening = onExit(() => callEach(waiting, (each) => runRemaining(...each)));
  waiting.set(actions, open);
  const stopObserving = observe(actions, {
    removed(name) {
      if (name !== DESTRUCT || hasActions(actions)) return;
      stopObserving();
      if (waiting.delete(actions) && waiting.size === 0) stopListening();
    },
  });
}

/** Runs the actions that no disposal has come to, when there is no time to wait for one. */
function runRemaining(actions: Registry, open: OpenDestruct): void {
  const { table } = actions;
  const { run, hasRun } = disposals.get(actions) ?? {};
  if (hasRun) return;
  if (run?.entry && !isCallingAll(run)) {
    const { priority } = run.entry;
    const entries = resolve(actions, DESTRUCT)?.entries.map(originalOf) ?? [];
    const index = entries.indexOf(originalOf(run.entry));
    const called = entries.filter((entry, place) => place <= index || entry.priority < priority);
    removeEntries(table, DESTRUCT, called);
  } else if (!run && isDestructing(actions)) return;
  disposals.set(actions, {});
  try {
    if (!hasActions(actions)) return;
    const last = open(false);
    last.cannotWait = true;
    runSync(last);
  } finally {
    removeEntries(table, DESTRUCT);
  }
}
