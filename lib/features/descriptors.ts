import { ownerNote, show } from '../core/errors.js';
import type { Run } from '../core/run.js';
import type { Callback, MethodCaller } from './method-pairs.js';
import { unwrap, type Entry } from '../core/entry.js';
import type { Key, Kind } from '../core/names.js';

/** A registered callback. */
export interface Descriptor {
  /** Whether it is an action or a filter. */
  kind: 'action' | 'filter';
  /** The name of its hook. A number is given as a string. */
  name: string | symbol;
  /** The function or `[object, 'method']` pair that was added. */
  callback: Callback;
  /** Its priority. */
  priority: number;
  /** Its `id` option. */
  id: string | undefined;
  /** The owner of the scope that added it; for a plugin, its name. */
  owner: unknown;
}

export function descriptorOf(kind: Kind, name: Key, entry: Entry): Descriptor {
  const { priority, registration } = entry;
  const callable: MethodCaller = unwrap(entry.callback);
  const callback: Callback = callable.methodPair ? [...callable.methodPair] : callable;
  // An entry of a pattern or an old name runs under other names too.
  return {
    kind,
    name: registration?.name ?? name,
    callback,
    priority,
    id: registration?.options.id,
    owner: registration?.owner?.label,
  };
}

/** What a person would call the callback: its id, or else its function's or method's name. */
export function labelOf({ id, callback }: Descriptor): string {
  if (id !== undefined) return id;
  if (typeof callback === 'function') return callback.name || '(anonymous)';
  const [target, method] = callback;
  const type = typeof target === 'function' ? target : (target as Partial<object>).constructor;
  return `${type?.name ?? 'Object'}.${String(method)}`;
}

export function descriptorIn({ registry, name }: Run, entry: Entry): Descriptor {
  return descriptorOf(registry.kind, name, entry);
}

/** Starts a message with a callback, its hook, what it did and its owner. */
export function describeCall(run: Run, entry: Entry, whatItDid = ''): string {
  const descriptor = descriptorIn(run, entry);
  return `The ${descriptor.kind} ${show(labelOf(descriptor))} of hook ${show(run.name)}${whatItDid}${ownerNote(descriptor.owner)}`;
}
