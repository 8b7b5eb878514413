// `../run-emit.ts` without its closure and second lookup.
import { jit } from '../jit/slot.js';
import type { HookName } from '../names.js';
import { endsRun, type Runner } from '../stop.js';
import type { TunedTable } from './table.js';

export function runEmit(
  table: TunedTable,
  name: HookName,
  runner: Runner,
  ...args: unknown[]
): boolean {
  // `args` is only ever spread or applied, which lets V8 forward it without making the array.
  const chain = table.find(name);
  if (chain === undefined) return false;
  const entries = chain.list();
  if (entries.length === 1) {
    // The commonest case, which neither a loop nor compiled code makes faster.
    const result: unknown = Reflect.apply(entries[0].run, runner, args);
    if (result !== undefined) endsRun(result, runner, name, ...args);
    return true;
  }
  const compiled = jit.forEmit?.(entries, args.length, table, name);
  if (compiled !== undefined) {
    compiled(runner, name, ...args);
    return true;
  }
  for (let index = 0; index < entries.length; index++) {
    const result: unknown = Reflect.apply(entries[index].run, runner, args);
    if (result !== undefined && endsRun(result, runner, name, ...args)) break;
  }
  return true;
}
