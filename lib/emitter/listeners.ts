// Adding and removing listeners by Node's rules: duplicates are allowed, and meta-events tell of each.
import { unwrap, type Callable } from '../core/callback.js';
import { defaultPriorityOf } from '../core/core.js';
import { callableOf, type Entry } from '../core/entry.js';
import type { HookName } from '../core/names.js';
import { assertUnusedId, register } from '../core/register.js';
import { findLast, removeAll, removeEntry } from '../core/table.js';
import { readHow, toListener } from './arguments.js';
import { checkForLeak } from './leaks.js';
import { ACTIONS, namesOf, rawListenersOf, tableOf, type Emitter } from './state.js';

export type AddArguments = [
  name: HookName,
  listener: unknown,
  how?: unknown,
  acceptedArgs?: unknown,
];
export type RemoveArguments = [
  name: HookName,
  listenerOrId?: unknown,
  how?: unknown,
  once?: unknown,
];

export function addListener(
  emitter: Emitter,
  prepend: boolean,
  ...[name, listener, how, acceptedArgs]: AddArguments
): Emitter {
  const callback = toListener(listener, name);
  const options = readHow(name, how, acceptedArgs);
  const table = tableOf(emitter);
  options.priority ??= defaultPriorityOf(table);
  // Asked twice, because a `newListener` listener may take the id or abort the signal.
  const isWanted = (): boolean =>
    assertUnusedId(table, name, options.id) ?? !options.signal?.aborted;

  if (table.size('newListener') && isWanted()) emitter.emit('newListener', name, unwrap(callback));
  if (isWanted()) {
    const onExpiry = (): void => announceRemoval(emitter, name, unwrap(callback));
    // The spread comes last: V8 makes a new shape each time a spread copy gains a field.
    register(table, name, { callback, runner: emitter, prepend, onExpiry, ...options });
    checkForLeak(emitter, table, name, table.size(name));
  }
  return emitter;
}

export function removeListener(
  emitter: Emitter,
  ...[name, listener, how, once]: RemoveArguments
): Emitter {
  const handle = typeof listener === 'string' ? listener : toListener(listener, name);
  const { priority, context } = readHow(name, how);
  const table = emitter[ACTIONS];
  const test = (entry: Entry): unknown =>
    // In eventemitter3 the emitter is the context of a listener that was given none.
    (!context || (entry.details?.context ?? emitter) === context) &&
    (!once || callableOf(entry).listener || entry.details?.once);

  const entry = findLast(table, name, {
    handle,
    priority,
    test,
    context: context === emitter ? undefined : context,
  });
  if (entry) {
    removeEntry(table!, name, entry);
    // Node unwraps a `once` wrapper that it was given only if that was the name's last listener.
    const callback = callableOf(entry);
    announceRemoval(
      emitter,
      name,
      handle === callback && table!.size(name) ? callback : unwrap(callback),
    );
  }
  return emitter;
}

function announceRemoval(emitter: Emitter, name: HookName, listener: Callable): void {
  // Node also announces the removal of the last listener of all, when it was on this very event.
  if (
    emitter[ACTIONS]!.size('removeListener') ||
    (name === 'removeListener' && !namesOf(emitter).length)
  ) {
    emitter.emit('removeListener', name, listener);
  }
}

/** Takes its caller's whole argument list, to tell a missing name from an `undefined` one. */
export function removeAllListeners(emitter: Emitter, which: HookName[]): Emitter {
  const table = emitter[ACTIONS];
  const [name] = which;
  if (table?.size('removeListener')) {
    if (which.length) {
      for (const listener of rawListenersOf(emitter, name).reverse())
        emitter.removeListener(name, listener);
      return emitter;
    }
    for (const each of namesOf(emitter))
      if (each !== 'removeListener') emitter.removeAllListeners(each);
    emitter.removeAllListeners('removeListener');
  }
  for (const each of which.length ? [name] : namesOf(emitter)) removeAll(table, each);
  return emitter;
}
