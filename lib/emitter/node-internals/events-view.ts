// `_events` and `_eventsCount`. Packages read and write them, and so do Node's own methods.
import type { Key } from '../../core/names.js';
import { findChain, namesOf } from '../../core/table.js';
import { removeEntries } from '../../engine/callbacks/registration.js';
import { Table } from '../../engine/table.js';
import { hasOwn } from '../../util/checks.js';
import { INSPECT } from '../../util/hidden.js';
import { rawListenersOf } from '../once.js';
import { TABLE, type Emitter, type EventMap } from '../state.js';
import { assign, read } from './listener-array.js';

/** On the prototype. An object that only borrows the methods gets them with its table. */
export const views: PropertyDescriptorMap & ThisType<Emitter> = {
  _events: {
    configurable: true,
    get() {
      const table = this[TABLE];
      return table && viewOf(table).events;
    },
    set(events?: EventMap) {
      // As on Node, an object that inherits its listeners stops sharing them.
      if (this[TABLE] ? !hasOwn(this, TABLE) : events) this[TABLE] = new Table();
      const table = this[TABLE];
      if (!table || (events && events === openViews.get(table)?.events)) return;
      detachView(table);
      for (const name of new Set([...namesOf(table), ...Reflect.ownKeys(events || {})])) {
        assign(table, name, events?.[name]);
      }
    },
  },
  _eventsCount: {
    configurable: true,
    get() {
      return this[TABLE]?.size ?? 0;
    },
    set() {},
  },
};

/** Removes every listener. As on Node, a shallow copy and a saved `_events` keep theirs. */
export function removeEveryListener(emitter: Emitter): void {
  const table = emitter[TABLE];
  if (table === undefined) return;
  // A table that has an engine or filters is more than its listeners, so it has to stay.
  if (table.registry === undefined && table.filters === undefined && swapTable(emitter)) return;
  detachView(table);
  for (const name of namesOf(table)) removeEntries(table, name);
}

/** Fails for a frozen emitter. */
function swapTable(emitter: Emitter): boolean {
  try {
    emitter[TABLE] = new Table();
    return true;
  } catch {
    return false;
  }
}

interface View {
  table: Table;
  readonly events: EventMap;
}

const openViews = new WeakMap<Table, View>();

function viewOf(table: Table): View {
  const known = openViews.get(table);
  if (known) return known;
  // Node prints the target of a proxy, which here is empty.
  const printer = { [INSPECT]: () => ({ ...view.events }) };
  const write = (name: Key, listeners: unknown): boolean => (
    assign(view.table, name, listeners),
    true
  );
  const view: View = {
    table,
    events: new Proxy(Object.assign(Object.create(null) as EventMap, printer), {
      get: (_, name) => read(view.table, name),
      has: (_, name) => findChain(view.table, name) !== undefined,
      ownKeys: () => namesOf(view.table),
      getOwnPropertyDescriptor(_, name) {
        const value = read(view.table, name);
        return value && { value, writable: true, enumerable: true, configurable: true };
      },
      set: (_, name, listeners) => write(name, listeners),
      defineProperty: (_, name, { value }) => write(name, value),
      deleteProperty: (_, name) => write(name, undefined),
    }),
  };
  openViews.set(table, view);
  return view;
}

/** Leaves whoever holds the table's view with a copy of the listeners as they are now. */
function detachView(table: Table): void {
  const view = openViews.get(table);
  if (!view) return;
  openViews.delete(table);
  view.table = new Table();
  for (const name of namesOf(table)) assign(view.table, name, rawListenersOf(table, name));
}
