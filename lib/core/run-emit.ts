import type { Chain } from './chain.js';
import type { Entry } from './entry.js';
import { invoke, selfOf } from './invoke.js';
import { jit } from './jit-slot.js';
import { endsRun, type Runner } from './runner.js';
import { takeTurn } from './registration.js';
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
      const { claim } = entry;
      const result =
        claim === undefined || claim.isSimple
          ? Reflect.apply(entry.callback, selfOf(claim, runner), args)
          : emitOnTerms(entry, runner, ...args);
      if (result !== undefined && endsRun(result, runner, name, ...args)) break;
    }
  } finally {
    table.readers--;
  }
}

export function emitOnTerms(
  { callback, claim }: Entry,
  runner: Runner,
  ...args: unknown[]
): unknown {
  return takeTurn(claim!) ? invoke(callback, claim, runner, args) : undefined;
}
