// What an entry waits for outside its chain: its signal, and for `DESTRUCT` the end of the process.
import { Core } from '../core.js';
import { destruct } from '../destruct.js';
import type { Details } from '../entry.js';
import { DESTRUCT, type HookName } from '../names.js';
import type { Signal } from '../options.js';
import type { Runner } from '../stop.js';
import type { Table } from '../table.js';
import { TunedTable } from './table.js';

/** Returns the function that ends the waiting. */
export function watch(
  details: Details,
  expire: () => void,
  table: Table,
  name: HookName,
  isFilter?: boolean,
): () => void {
  const leaveSignal = details.signal && onAbort(details.signal, expire);
  const leaveExit =
    name === DESTRUCT && !isFilter ? destructAtExit(table, details.runner) : undefined;
  return () => {
    leaveSignal?.();
    leaveExit?.();
  };
}

// One listener per signal: Node's `EventTarget` warns at eleven, and scans them all to add or remove one.
const signals = new WeakMap<Signal, { reactions: Set<() => void>; listener: () => void }>();

function onAbort(signal: Signal, react: () => void): () => void {
  if (!signals.has(signal)) {
    const reactions = new Set<() => void>();
    const listener = (): void => callEach(reactions);
    signals.set(signal, { reactions, listener });
    signal.addEventListener('abort', listener);
  }
  const { reactions, listener } = signals.get(signal)!;
  reactions.add(react);
  return () => {
    reactions.delete(react);
    if (reactions.size > 0) return;
    signals.delete(signal);
    signal.removeEventListener('abort', listener);
  };
}

// Read from `globalThis` so that no bundler adds a polyfill.
const nodeProcess = globalThis.process as Partial<NodeJS.Process> | undefined;

/** For each table with a `DESTRUCT` action, the function that runs it. */
const waiting = new Map<Table, () => void>();

const onExit = (): void => callEach(waiting.values());

function destructAtExit(table: Table, runner: Runner): () => void {
  if (waiting.size === 0) nodeProcess?.on?.('exit', onExit);
  waiting.set(table, () =>
    destruct(table.core ?? new Core(table, new TunedTable()), table.core?.view ?? runner),
  );
  return () => {
    if (table.size(DESTRUCT) > 0) return;
    waiting.delete(table);
    if (waiting.size === 0) nodeProcess?.off?.('exit', onExit);
  };
}

/** Calls every function even if some throw, then throws the first error. */
function callEach(functions: Iterable<() => void>): void {
  const errors: unknown[] = [];
  for (const run of functions) {
    try {
      run();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
