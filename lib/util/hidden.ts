// What comparing, cloning and printing see of hookrail's objects.

/** The method that `console.log` asks an object for, where the runtime is Node or imitates it. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/**
 * Sets a property that comparing, cloning and printing pass over. Users do all three to emitters,
 * so caches and history must stay out of their sight.
 */
export function hide<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  value: Target[Name],
): Target[Name] {
  Object.defineProperty(target, name, { value, writable: true, configurable: true });
  return value;
}

/**
 * Keeps the instances of a class out of reactive proxies, such as Vue's, which leave an object with a
 * tag of its own unwrapped. Inside one, each run would count as a change, and `===` would fail.
 * The tag is writable, or lodash would take the object for a built-in that it cannot clone.
 */
export function keepFromProxies({ prototype }: { prototype: object }, tag: string): void {
  hide(prototype as { [Symbol.toStringTag]?: string }, Symbol.toStringTag, tag);
}
