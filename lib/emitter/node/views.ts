// On Node, packages also write to `_events`, and so do Node's own methods when called on our emitter.
import { defaultPriorityOf } from '../../core/core.js';
import { byName, type HookName } from '../../core/names.js';
import { removeAll } from '../../core/table.js';
import {
  rawListenersOf,
  tableOf,
  views as plainViews,
  type Emitter,
  type EventMap,
} from '../state.js';

const { get: read, set: prune } = plainViews._events;

export const views: PropertyDescriptorMap & ThisType<Emitter> = {
  ...plainViews,
  _events: {
    configurable: true,
    get() {
      const events = read!.call(this) as EventMap | undefined;
      if (events === undefined) return undefined;
      for (const name of Reflect.ownKeys(events)) {
        const listeners = events[name];
        if (!Array.isArray(listeners)) continue;
        const table = tableOf(this);
        if (table.warned?.[name]) Object.assign(listeners, { warned: true });
        events[name] = observed(listeners, (key) => {
          if (key === 'warned') (table.warned ??= byName())[name] = Reflect.get(listeners, key);
          else assign(this, name, listeners);
        });
      }
      return observed(events, (name) => assign(this, name, events[name]));
    },
    set(events?: EventMap) {
      prune!.call(this, events);
      if (!events) return;
      tableOf(this);
      for (const name of Reflect.ownKeys(events)) assign(this, name, events[name]);
    },
  },
};

function observed<Target extends object>(
  target: Target,
  onChange: (key: string | symbol) => void,
): Target {
  const report = (key: string | symbol, succeeded: boolean): boolean => {
    onChange(key);
    return succeeded;
  };
  return new Proxy(target, {
    set: (_, key, value) => report(key, Reflect.set(target, key, value)),
    deleteProperty: (_, key) => report(key, Reflect.deleteProperty(target, key)),
  });
}

/** Makes these the listeners of a name. An unchanged list keeps its priorities and options. */
function assign(emitter: Emitter, name: HookName, listeners: EventMap[HookName]): void {
  const wanted = [listeners].flat().filter((listener) => typeof listener === 'function');
  const held = rawListenersOf(emitter, name);
  if (held.length === wanted.length && held.every((listener, index) => listener === wanted[index]))
    return;
  const table = tableOf(emitter);
  const priority = defaultPriorityOf(table);
  removeAll(table, name);
  for (const run of wanted) table.add(name, { run, priority });
}
