import type { Chain } from './chain.js';
import { existingCore } from './core.js';
import { originalOf, type Entry } from './entry.js';
import { invoke, selfOf } from './invoke.js';
import { jit } from './jit-slot.js';
import { endsRun, ON_RESULT, type Runner } from './runner.js';
import { takeTurn } from '../features/options/registration.js';
import type { Table } from './table.js';

/** Runs a chain by Node's rules: exactly the callbacks that it has now. */
export function runEmit(
  table: Table,
  chain: Chain,
  runner: Runner,
  name: unknown,
  ...args: unknown[]
): void {
  const compiled = jit.codeFor?.(chain, 'emit', args.length, table);
  if (compiled !== undefined) return void compiled(runner, name, ...args);

  const { entries } = chain;
  table.readers++;
  try {
    // `args` is only ever spread or applied, which lets V8 forward it without making the array.
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const { registration } = entry;
      const result =
        registration === undefined || registration.isSimple
          ? Reflect.apply(entry.callback, selfOf(registration, runner), args)
          : emitOnTerms(entry, runner, chain.name, ...args);
      if (result !== undefined && endsEmit(result, table, entry, runner, name, ...args)) break;
    }
  } finally {
    table.readers--;
  }
}

export function emitOnTerms(
  entry: Entry,
  runner: Runner,
  name: unknown,
  ...args: unknown[]
): unknown {
  const { callback, registration } = originalOf(entry);
  return takeTurn(registration!)
    ? invoke(callback, registration, runner, name, ...args)
    : undefined;
}

/** Deals with what a listener returned, and says whether that ends the run. */
export function endsEmit(
  result: unknown,
  table: Table,
  entry: Entry,
  runner: Runner,
  name: unknown,
  ...args: unknown[]
): boolean {
  if (!runner[ON_RESULT])
    existingCore(table)?.failureWatcher?.onListenerResult(result, entry, name);
  return endsRun(result, runner, name, ...args);
}
