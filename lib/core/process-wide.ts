// A plugin may bring its own install of hookrail. Values that must be the same for all installs
// are kept in one map on the global object.
const KEY = Symbol.for('hookrail');

export const processWideValues: Map<unknown, unknown> = Reflect.get(globalThis, KEY) ?? new Map();
// Where the global object is frozen this does nothing, and each install keeps to itself.
Reflect.defineProperty(globalThis, KEY, { value: processWideValues });

/** The first install to load supplies the value, so its shape must not change between versions. */
export function processWide<Value>(name: string, value: Value): Value {
  if (!processWideValues.has(name)) processWideValues.set(name, value);
  return processWideValues.get(name) as Value;
}

/** The type `never` lets the caller declare the result a `unique symbol`. */
export function processWideSymbol(description: string): never {
  return processWide(description, Symbol(description)) as never;
}
