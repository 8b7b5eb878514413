import { byName, type HookName } from '../core/names.js';
import type { Table } from '../core/table.js';
import { describeLimit, statics, warn } from './node/host.js';
import type { Emitter } from './state.js';

export function maxListenersOf(emitter: Emitter): number {
  return emitter._maxListeners ?? statics.defaultMaxListeners;
}

/** Gives Node's warning, if it is due now that the name has `count` listeners. */
export function checkForLeak(emitter: Emitter, table: Table, type: HookName, count: number): void {
  const limit = maxListenersOf(emitter);
  // Node forgets that it warned once a name is down to one listener.
  if (count < 3) delete table.warned?.[type];
  if (count > 1 && count > limit && limit > 0 && !table.warned?.[type]) {
    (table.warned ??= byName())[type] = true;
    const message = `Possible EventEmitter memory leak detected. ${count} ${String(type)} listeners added${describeLimit(emitter, limit)}. Use emitter.setMaxListeners() to increase limit`;
    warn(
      Object.assign(new Error(message), {
        name: 'MaxListenersExceededWarning',
        emitter,
        type,
        count,
      }),
    );
  }
}
