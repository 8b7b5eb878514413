// The loop of `emit`. It follows Node's rule: it calls exactly the entries that the
// name had when it started, even one that is removed meanwhile.
import type { Entries } from './chain.js';
import { thisOf, type Entry } from './entry.js';
import { isStop } from './stop.js';
import type { Table } from './table.js';

/** A seam: gets each result that is not `undefined`. `captureRejections` uses it to watch promises. */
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
    // `args` is only spread or applied, which lets V8 pass it on without making an array. Callbacks
    // are called from right here, because each frame of ours takes a line of the user's stack trace.
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      const { options } = entry;
      let result;
      if (options === undefined) result = Reflect.apply(entry.callback, self, args);
      else if (options.shouldRun?.(self) === false) continue;
      else if (!options.argsFor) result = Reflect.apply(entry.callback, thisOf(entry, self), args);
      else {
        const ownArgs = options.argsFor(name, ...args);
        result = Reflect.apply(entry.callback, thisOf(entry, self), ownArgs);
      }
      if (result === undefined) continue;
      onResult?.(result, entry, self, name, ...args);
      if (isStop(result)) break;
    }
  } finally {
    table.readers--;
  }
}
