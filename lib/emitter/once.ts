import type { Callable } from '../core/callback.js';
import type { HookName } from '../core/names.js';
import { readHow, toListener } from './arguments.js';
import type { AddArguments } from './listeners.js';
import { ACTIONS, type Emitter } from './state.js';

/** Adds a self-removing wrapper through the emitter's own methods, which a subclass may override. */
export function addOnce(
  emitter: Emitter,
  method: 'on' | 'prependListener',
  ...[name, listener, ...how]: AddArguments
): Emitter {
  const wrapper = onceWrapper(
    emitter,
    name,
    toListener(listener, name),
    readHow(name, ...how).context,
  );
  emitter[method](name, wrapper, ...(how as []));
  return emitter;
}

export function onceWrapper(
  emitter: Emitter,
  name: HookName,
  listener: Callable,
  context?: unknown,
): Callable {
  let fired = false;
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    if (fired) return undefined;
    fired = true;
    emitter.removeListener(name, wrapper);
    // Only where there is a `Hooks` can another view of the core be the one that runs it.
    const runner = emitter[ACTIONS]?.core?.view && this;
    return Reflect.apply(listener, context ?? runner ?? emitter, args);
  }
  wrapper.listener = listener;
  return wrapper;
}
