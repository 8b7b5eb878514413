/** Makes a class what `require` returns: as in `node:events`, the other exports are its statics. */
export function asModule<Class extends object, Exports extends object>(
  EventEmitter: Class,
  exports?: Exports,
): Class & Exports {
  // Only an alias of `eventemitter3` gets here before there is a class, and `loadedBase` explains that.
  if (!EventEmitter) return exports as never;
  // For transpiled default imports. A subclass must not inherit it, or they would get the base class.
  Object.defineProperty(EventEmitter, 'default', {
    configurable: true,
    get(this: unknown) {
      return this === EventEmitter ? this : undefined;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'default', {
        value,
        writable: true,
        enumerable: true,
        configurable: true,
      });
    },
  });
  return Object.assign(EventEmitter, exports);
}
