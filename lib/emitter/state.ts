// Where an emitter keeps its listeners, and the view of them that packages read as `_events`.
import type { Callable } from '../core/callback.js';
import { Core } from '../core/core.js';
import { createTable } from '../core/engine.js';
import { callableOf } from '../core/entry.js';
import { byName, type ByName, type HookName, type Key } from '../core/names.js';
import type { Runner } from '../core/stop.js';
import { findAll, removeAll, type Table } from '../core/table.js';
import type { NodeMethods } from './class-type.js';

/** A plain property, so that it is found through a `Proxy` and through a prototype. */
export const ACTIONS: unique symbol = Symbol('listeners');

export type EventMap = ByName<Callable | Callable[]>;

/** Whatever the facade's methods are called on. It has no table until it needs one. */
export type Emitter = NodeMethods &
  Runner & { [ACTIONS]?: Table; _events?: EventMap; _maxListeners?: number };

/** On the prototype. An object that only borrows the methods gets them with its table. */
export const views: PropertyDescriptorMap & ThisType<Emitter> = {
  _events: {
    configurable: true,
    get() {
      const events: EventMap = byName();
      for (const name of namesOf(this)) {
        const listeners = rawListenersOf(this, name);
        events[name] = listeners[1] ? listeners : listeners[0];
      }
      return this[ACTIONS] && events;
    },
    set(events?: EventMap) {
      // As on Node, an object that inherits its listeners stops sharing them.
      if (this[ACTIONS] && !Object.hasOwn(this, ACTIONS)) attachTable(this);
      for (const name of namesOf(this)) if (!events?.[name]) removeAll(this[ACTIONS], name);
    },
  },
  _eventsCount: {
    configurable: true,
    get() {
      return namesOf(this).length;
    },
    set() {},
  },
};

export function attachTable(emitter: Emitter, table = createTable()): Table {
  if (!('_events' in emitter)) Object.defineProperties(emitter, views);
  return (emitter[ACTIONS] = table);
}

export function tableOf(emitter: Emitter): Table {
  return emitter[ACTIONS] ?? attachTable(emitter);
}

export function coreOf(emitter: Emitter): Core {
  return tableOf(emitter).core ?? new Core(tableOf(emitter), createTable());
}

export function namesOf(emitter: Emitter): Key[] {
  return emitter[ACTIONS]?.names() ?? [];
}

export function rawListenersOf(emitter: Emitter, name: HookName): Callable[] {
  return findAll(emitter[ACTIONS], name).map(callableOf);
}
