// A plugin may bring its own install of hookrail. All installs in a process work as one.
import { codedError } from './errors.js';

export interface Install {
  readonly version: string;
  /** Installs can work on one another's cores if this is equal. Raise it when a core's objects change. */
  readonly layout: number;
}

export const INSTALL: Install = { version: '0.2.0', layout: 1 };

const KEY = Symbol.for('hookrail');
// Where the global object is frozen, each install keeps to itself.
Reflect.defineProperty(globalThis, KEY, { value: Reflect.get(globalThis, KEY) ?? new Map() });
const values: Map<string, unknown> = Reflect.get(globalThis, KEY) ?? new Map();

/** The one value of this name in the process. Every later release must be able to use what an earlier one made. */
export function shared<Value>(name: string, make: () => Value): Value {
  if (!values.has(name)) values.set(name, make());
  return values.get(name) as Value;
}

export function sharedSymbol(description: string): never {
  return shared(description, () => Symbol(description)) as never;
}

/** `Hooks` and emitters say under this key which install made them. */
export const MADE_BY: unique symbol = sharedSymbol('hookrail');

/** Throws for a `Hooks` or an emitter whose core this install cannot work on. */
export function assertCompatible(object: unknown): void {
  if (Object(object) !== object) return;
  const other = (object as { [MADE_BY]?: Install })[MADE_BY] ?? firstRelease(object as object);
  if (other === undefined || other.layout === INSTALL.layout) return;
  const message = `hookrail ${INSTALL.version} cannot share callbacks with hookrail ${other.version}. Install one version for both`;
  throw codedError(Error, 'ERR_HOOKRAIL_VERSION', message);
}

/** The objects of 0.1.0 do not say who made them, but have symbols of their own that do. */
function firstRelease(object: object): Install | undefined {
  const symbols = Object.getOwnPropertySymbols(object).flatMap((symbol) =>
    symbol === values.get('listeners') ? [] : [symbol.description],
  );
  const isOurs =
    symbols.includes('hookrail.supervisor') ||
    (symbols.includes('listeners') && 'triggerAsync' in object);
  return isOurs ? { version: '0.1.0', layout: 0 } : undefined;
}
