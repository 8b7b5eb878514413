// How a callback is described to users: as an object, and in a message.
import { unwrap, type Entry } from '../../core/entry.js';
import { show } from '../../core/errors.js';
import type { Key, Kind } from '../../core/names.js';
import type { Run } from '../../core/run.js';
import { originalOf } from '../chains/stand-ins.js';
import { ALL } from '../special-names.js';
import type { Callback, MethodCaller } from './method-pairs.js';
import { registrationOf } from './registration.js';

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
  const registration = registrationOf(originalOf(entry));
  const callable: MethodCaller = unwrap(originalOf(entry).callback);
  return {
    kind,
    // An entry of a pattern or of an old name runs under other names too.
    name: registration?.name ?? name,
    callback: callable.methodPair ? [...callable.methodPair] : callable,
    priority: entry.priority,
    id: registration?.given.id,
    owner: registration?.owner?.label,
  };
}

export function descriptorIn(
  { registry, name }: Pick<Run, 'registry' | 'name'>,
  entry: Entry,
): Descriptor {
  return descriptorOf(registry.kind, name, entry);
}

/** What a person would call the callback: its id, or else its function's or method's name. */
export function labelOf({ id, callback }: Descriptor): string {
  if (id !== undefined) return id;
  if (typeof callback === 'function') return callback.name || '(anonymous)';
  const [target, method] = callback;
  const type = typeof target === 'function' ? target : (target as Partial<object>).constructor;
  return `${type?.name ?? 'Object'}.${String(method)}`;
}

/** Ends a message with the owner, where there is one. */
export function ownerNote(owner: unknown): string {
  return owner === undefined ? '' : ` (owner ${show(owner)})`;
}

/** Starts a message with a callback, its hook, what it did and its owner. */
export function describeCall(run: Run, entry: Entry, whatItDid = ''): string {
  return messageAbout(descriptorIn(run, entry), run.name, whatItDid);
}

/** `describeCall` for a descriptor. `running` is the hook that called it. */
export function messageAbout(descriptor: Descriptor, running: Key, whatItDid = ''): string {
  const hook = show(descriptor.name === ALL ? ALL : running);
  return `The ${descriptor.kind} ${show(labelOf(descriptor))} of hook ${hook}${whatItDid}${ownerNote(descriptor.owner)}`;
}
