// This folder has Node's helpers, for a runtime that has no Node to borrow them from. They take a
// source of events, which is any emitter or an `EventTarget`. This file adds and reads its listeners.
import { invalidType } from '../../core/errors.js';

export type Name = string | symbol;
export type Listener = (...args: unknown[]) => void;

/** Which methods a source has tells what kind it is. */
export type Source = Record<string, ((...args: unknown[]) => unknown) | undefined>;

export function has(source: Source | undefined, method: string): boolean {
  return typeof source?.[method] === 'function';
}

/** Throws unless it is an emitter with this method, or an `EventTarget`. */
export function checkSource(source: Source, method: string, targetMethod = 'dispatchEvent'): void {
  if (has(source, method) || has(source, targetMethod)) return;
  throw invalidType('emitter', 'an EventEmitter or EventTarget', source);
}

/** Adds a listener, and returns a function that removes it. An emitter gets it through `method`. */
export function listen(source: Source, name: Name, listener: Listener, method = 'on'): () => void {
  checkSource(source, 'on', 'addEventListener');
  if (!has(source, 'on')) {
    source.addEventListener!(name, listener);
    return () => source.removeEventListener!(name, listener);
  }
  source[method]!(name, listener);
  // Node tries only the first two, and then throws. That would leave the caller's promise pending.
  return () =>
    (source.removeListener ?? source.removeEventListener ?? source.off)?.call(
      source,
      name,
      listener,
    );
}

/** An `EventTarget` does not reveal its listeners, so it seems to have none. */
export function getEventListeners(source: Source, name: Name): unknown {
  checkSource(source, 'listeners');
  return source.listeners?.(name) ?? [];
}

export function listenerCount(source: Source, name: Name): unknown {
  checkSource(source, 'listenerCount');
  return source.listenerCount?.(name) ?? 0;
}
