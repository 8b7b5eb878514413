// How `console.log` on Node comes to show a summary of an object in place of its internals.

type Fields = Record<PropertyKey, unknown>;

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** An object has one copy for the length of a print, so that Node can tell a circular field. */
const copies = new WeakMap<object, Fields>();

/** Node is given a copy to print, and so applies its usual depth, colours and class name. */
export function printAs<Target extends object>(
  prototype: Target,
  internals: readonly PropertyKey[],
  summaryOf: (target: Target) => Fields | undefined,
): void {
  function inspect(this: Target, depth: number): object {
    const fields: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(this);
    // Past the depth limit Node prints only the class's name.
    const summary = depth < 0 ? undefined : summaryOf(this);
    // Never `this`: Node would take that as "print it as usual", but chai would ask again without end.
    if (summary === undefined) return copyOf(this, fields);
    for (const key of internals) delete fields[key];
    for (const [name, value] of Object.entries(summary)) {
      // A subclass may have a field of this name.
      const key = name in fields ? Symbol.for(name) : name;
      fields[key] = { value, enumerable: true };
    }
    return copyOf(this, fields);
  }
  Object.defineProperty(prototype, INSPECT, { value: inspect, writable: true, configurable: true });
}

function copyOf(target: object, fields: PropertyDescriptorMap): Fields {
  if (!copies.has(target)) {
    const blank = Array.isArray(target) ? [] : typeof target === 'function' ? () => {} : {};
    copies.set(target, Object.setPrototypeOf(blank, Object.getPrototypeOf(target)));
    void Promise.resolve().then(() => copies.delete(target));
  }
  const copy = copies.get(target)!;
  fields[INSPECT] = { value: undefined };
  // Its getter may read a private field, which the copy lacks.
  fields[Symbol.toStringTag] = { value: Reflect.get(target, Symbol.toStringTag) };
  // `Reflect` passes over the `length` of an array, which refuses both.
  for (const key of Reflect.ownKeys(copy)) Reflect.deleteProperty(copy, key);
  for (const key of Reflect.ownKeys(fields)) {
    Reflect.defineProperty(copy, key, { ...fields[key], configurable: true });
  }
  return copy;
}
