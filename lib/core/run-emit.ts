import { jit } from './jit/slot.js';
import type { HookName } from './names.js';
import { endsRun, type Runner } from './stop.js';
import type { Table } from './table.js';

/** Runs a chain by Node's rules: exactly the callbacks that it has now. Says whether it had any. */
export function runEmit(
  table: Table | undefined,
  name: HookName,
  runner: Runner,
  ...args: unknown[]
): boolean {
  if (!table?.size(name)) return false;
  const entries = table.list(name);
  const compiled = jit.forEmit?.(entries, args.length, table, name);
  if (compiled) compiled(runner, name, ...args);
  else
    entries.some((entry) => endsRun(Reflect.apply(entry.run, runner, args), runner, name, ...args));
  return true;
}
