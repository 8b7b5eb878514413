// The loop of `emit`. It follows Node's rule: it calls exactly the entries that the
// name had when it started, even one that is removed meanwhile.
import type { Entries } from './chain.js';
import { thisOf, type Entry } from './entry.js';
import { isStop } from './stop.js';
import type { Table } from './table.js';

/** Gets each result that is not `undefined`. `captureRejections` uses it to watch promises. */
export type OnListenerResult = (
  result: unknown,
  entry: Entry,
  self: object,
  name: unknown,
  ...args: unknown[]
) => void;

/** `self` is the emitter, and `name` is the name as its caller gave it. */
export function runEmit(
  table: Table,
  entries: Entries,
  onResult: OnListenerResult | undefined,
  self: object,
  name: unknown,
  ...args: unknown[]
): void {
  table.readers++;
  try {
    // `args` is only spread or applied, which lets V8 pass it on without making an array. The rarer
    // cases have helpers, so that the loop is small enough for V8 to inline.
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const { options } = entry;
      const result =
        options === undefined || (options.shouldRun === undefined && options.argsFor === undefined)
          ? Reflect.apply(entry.callback, thisOf(entry, self), args)
          : callWithOptions(entry, self, name, ...args);
      if (result !== undefined && endsEmit(onResult, result, entry, self, name, ...args)) break;
    }
  } finally {
    table.readers--;
  }
}

function callWithOptions(entry: Entry, self: object, name: unknown, ...args: unknown[]): unknown {
  const options = entry.options!;
  if (options.shouldRun?.(self) === false) return undefined;
  if (!options.argsFor) return Reflect.apply(entry.callback, thisOf(entry, self), args);
  return Reflect.apply(entry.callback, thisOf(entry, self), options.argsFor(name, ...args));
}

/** Passes a result on, and says whether it is a `stop()`. */
function endsEmit(
  onResult: OnListenerResult | undefined,
  result: unknown,
  entry: Entry,
  self: object,
  name: unknown,
  ...args: unknown[]
): boolean {
  onResult?.(result, entry, self, name, ...args);
  return isStop(result);
}
