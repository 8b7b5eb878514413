// `emit` and `dispatch`: what Node's rules add around a run, above all those of the `error` event.
import type { Chain } from '../core/chain.js';
import { checkedKey, keyOf, type Key } from '../core/names.js';
import { runEmit } from '../core/run-emit.js';
import { runSync } from '../core/run-sync.js';
import { entriesOf, findChain } from '../core/table.js';
import { resolve } from '../engine/chains/resolver.js';
import { engineOf, existingEngine } from '../engine/engine.js';
import { jit } from '../engine/runs/jit-slot.js';
import { countAndFindEntries, openSync, startAsync } from '../engine/runs/running.js';
import { ALL, ERROR_MONITOR } from '../engine/special-names.js';
import type { Table } from '../engine/table.js';
import { promised } from '../util/failures.js';
import { onDispatchResult, onListenerResult } from './capture.js';
import { engineOfEmitter } from './constructor.js';
import { throwUnhandled } from './node-internals/borrowed.js';
import { callNative } from './node-internals/native.js';
import { CAPTURE, hasMetaListener, TABLE, tableToRead, type Emitter } from './state.js';

// Kept this short so that V8 inlines it.
export function emit(this: Emitter, name: unknown, ...args: unknown[]): boolean {
  const table = this?.[TABLE];
  if (table === undefined) return emitWithoutTable(this, name, ...args);
  if ((table.metaCount > 0 || table.specialCount > 0) && name === 'error') {
    return emitError(this, table, ...args);
  }
  const chain =
    table.specialCount > 0
      ? beforeSpecialEmit(this, table, name, ...args)
      : findChain(table, typeof name === 'string' ? name : keyOf(name));
  if (chain === undefined) return name === 'error' && throwUnhandled(this, ...args);
  const { entries } = chain;
  const compiled = jit.emitLoopFor?.(table, chain, args.length);
  if (compiled !== undefined) compiled(table, entries, onListenerResult, this, name, ...args);
  else if (entries.length === 1 && entries[0].options === undefined) {
    // Most emits have one plain listener. That needs no loop, and so no guard against changes.
    const entry = entries[0];
    const result = Reflect.apply(entry.callback, this, args);
    if (result !== undefined) onListenerResult(result, entry, this, name, ...args);
  } else runEmit(table, entries, onListenerResult, this, name, ...args);
  return true;
}

function emitWithoutTable(emitter: Emitter, name: unknown, ...args: unknown[]): boolean {
  if (tableToRead(emitter) === undefined) return callNative(emitter, 'emit', name, ...args);
  return name === 'error' && throwUnhandled(emitter, ...args);
}

/** `emit` of an error that `errorMonitor`, `ALL` or a pattern may hear of without handling it. */
function emitError(emitter: Emitter, table: Table, ...args: unknown[]): boolean {
  const orphans = monitorError(emitter, table, ...args);
  table = emitter[TABLE]!;
  const chain = beforeSpecialEmit(emitter, table, 'error', ...args);
  const isHandled = orphans !== undefined || handlesError(table);
  const listeners = orphans ? intercepted(table, orphans, 'error') : chain;
  if (listeners) runEmit(table, listeners.entries, onListenerResult, emitter, 'error', ...args);
  return isHandled || throwUnhandled(emitter, ...args);
}

/** Calls the listeners on `ALL`, and returns the chain that the name runs after that. */
function beforeSpecialEmit(
  emitter: Emitter,
  table: Table,
  name: unknown,
  ...args: unknown[]
): Chain | undefined {
  const key = keyOf(name);
  existingEngine(table)?.action.runObserver?.beforeUse(key);
  const all = key === ALL ? undefined : findChain(table, ALL) && resolveIn(table, ALL);
  if (all)
    runEmit(
      table,
      intercepted(table, all, key).entries,
      onListenerResult,
      emitter,
      ALL,
      name,
      ...args,
    );
  const chain = resolveIn(table, key);
  return chain && intercepted(table, chain, key);
}

function resolveIn(table: Table, name: Key): Chain | undefined {
  return table.specialCount > 0 ? resolve(engineOf(table).action, name) : findChain(table, name);
}

function intercepted(table: Table, chain: Chain, name: Key): Chain {
  return existingEngine(table)?.interceptEmit?.(chain, name) ?? chain;
}

export function dispatch(this: Emitter, name: unknown, ...args: unknown[]): boolean {
  const { action } = engineOfEmitter(this);
  const mayHandle = name === 'error' && beforeError(this, action.table, ...args);
  const key = checkedKey(name);
  const entries = countAndFindEntries(action, key);
  let ran = false;
  if (entries !== undefined) {
    // Compiled code would not pass a listener's promise on to be captured.
    const onResult = this[CAPTURE] && onDispatchResult;
    const compiled = onResult
      ? undefined
      : jit.runFor?.(action, key, entries, 'usual', args.length);
    if (compiled !== undefined) ran = compiled(this, ...args) as boolean;
    else {
      const run = openSync(action, key, entries, this, ...args);
      run.onResult = onResult;
      ran = runSync(run) as boolean;
    }
  }
  return name === 'error' && !(ran && mayHandle) ? throwUnhandled(this, ...args) : ran;
}

export function dispatchAsync(this: Emitter, name: unknown, ...args: unknown[]): Promise<boolean> {
  return promised(() => {
    const { action } = engineOfEmitter(this);
    if (name !== 'error') return startAsync(action, checkedKey(name), this, args);
    const mayHandle = beforeError(this, action.table, ...args);
    return startAsync(action, name, this, args).then(
      (ran) => (ran && mayHandle) || throwUnhandled(this, ...args),
    );
  });
}

/** Tells `errorMonitor`, and says whether a tracked run of `error` that calls anything has handled it. */
function beforeError(emitter: Emitter, table: Table, ...args: unknown[]): boolean {
  monitorError(emitter, table, ...args);
  // A callback on `ALL` may yet add a listener.
  return handlesError(table) || resolveIn(table, 'error') === undefined;
}

/** The callbacks of patterns and of `ALL` hear of an error, but do not handle it. */
function handlesError(table: Table): boolean {
  return findChain(table, 'error') !== undefined;
}

/**
 * Tells `errorMonitor` of an error. If that empties the whole emitter, as a teardown would, Node
 * still gives the error to the listeners it had. Those are returned then.
 */
function monitorError(emitter: Emitter, table: Table, ...args: unknown[]): Chain | undefined {
  if (!hasMetaListener(table, ERROR_MONITOR)) return undefined;
  const entries = [...entriesOf(table, 'error')];
  emitter.emit(ERROR_MONITOR, ...args);
  const isEmptied = entries.length > 0 && emitter[TABLE]!.size === 0;
  return isEmptied ? { name: 'error', entries, next: undefined } : undefined;
}
