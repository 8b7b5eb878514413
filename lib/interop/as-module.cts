/**
 * Makes a class what `require` returns: as in `node:events`, the other exports are its statics. They
 * are loaded on first use, so that a program that wants only the emitter starts sooner.
 */
export function asModule<Class extends object, Exports extends object>(
  EventEmitter: Class,
  names: readonly (keyof Exports)[] = [],
  load?: () => Exports,
): Class & Exports {
  // Only an alias of `eventemitter3` gets here before there is a class, and `loadedBase` explains that.
  if (!EventEmitter) return EventEmitter;
  // For transpiled default imports. A subclass must not inherit it, or they would get the base class.
  defineGetter(EventEmitter, 'default', false, function (this: unknown) {
    return this === EventEmitter ? this : undefined;
  });
  let loaded: Exports | undefined;
  for (const name of names)
    defineGetter(EventEmitter, name, true, () => (loaded ??= load!())[name]);
  return EventEmitter as Class & Exports;
}

/** The property can still be assigned to, as an ordinary one can. */
function defineGetter(
  target: object,
  name: PropertyKey,
  enumerable: boolean,
  get: () => unknown,
): void {
  function set(this: object, value: unknown): void {
    Object.defineProperty(this, name, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  Object.defineProperty(target, name, { get, set, enumerable, configurable: true });
}
