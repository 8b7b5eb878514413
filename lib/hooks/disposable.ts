/// <reference lib="esnext.disposable" preserve="true" />
import type { Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { removeEntry, type Table } from '../core/table.js';

/** `Symbol.dispose`, or what transpiled `using` looks for in a runtime without it. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** Removes what was added, and says whether any of it was still there. Also usable with `using`. */
export interface Remover {
  (): boolean;
  /** Removes it at the end of a `using` block. */
  [Symbol.dispose](): void;
}

export function removerOf(table: Table, added: [Key, Entry][]): Remover {
  // Emptying the list lets the callback be collected while its remover is still held.
  const remove = (): boolean =>
    added
      .splice(0)
      .map(([name, entry]) => removeEntry(table, name, entry))
      .includes(true);
  return Object.assign(remove, { [DISPOSE]: remove }) as Remover;
}
