// An emitter's state is reachable by deep comparison and deep cloning, so caches and history stay out of it.

/** Sets a property that comparing, cloning and printing pass over. */
export function hide<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  value: Target[Name],
): Target[Name] {
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
  return value;
}

/** Reactive proxies, such as Vue's, leave an object with a tag of its own unwrapped. */
export function tag(Class: { prototype: { [Symbol.toStringTag]?: string } }, name: string): void {
  // The tag is writable, or lodash would take the object for a built-in that it cannot clone.
  hide(Class.prototype, Symbol.toStringTag, name);
}
