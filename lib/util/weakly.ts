/// <reference lib="es2021.weakref" />

/** A reference that does not keep its value alive, if the value and the runtime allow one. */
export function weakly<Value>(value: Value): { deref(): Value | undefined } {
  const canBeWeak = typeof WeakRef === 'function' && Object(value) === value;
  return canBeWeak ? new WeakRef(value as Value & object) : { deref: () => value };
}
