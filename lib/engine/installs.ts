// Several installs of hookrail in one process: which of them can work on one another's objects.
import { codedError } from '../core/errors.js';
import { processWideSymbol, processWideValues } from '../core/process-wide.js';

export interface Install {
  readonly version: string;
  /** Installs with the same layout can share callbacks. Raise it when a table or an engine changes shape. */
  readonly layout: number;
}

export const INSTALL: Install = { version: '1.0.0', layout: 4 };

/** The layout of 0.3.0, the first release whose `Hooks` has all the methods that `hookrail/global` calls. */
export const FIRST_STABLE_LAYOUT = 2;

/** `Hooks` and emitters say under this key which install made them. */
export const MADE_BY: unique symbol = processWideSymbol('hookrail');

/** Throws for a `Hooks` or an emitter that this install cannot work on. */
export function assertCompatible(object: unknown): void {
  if (Object(object) !== object) return;
  const other = (object as { [MADE_BY]?: Install })[MADE_BY] ?? firstRelease(object as object);
  if (other === undefined || other.layout === INSTALL.layout) return;
  throw cannotShare(other.version);
}

export function cannotShare(version: string): Error {
  const message = `hookrail ${INSTALL.version} cannot share callbacks with hookrail ${version}. Install one version for both, and check with: npm ls hookrail`;
  return codedError(Error, 'ERR_HOOKRAIL_VERSION', message);
}

/** The objects of 0.1.0 do not say who made them, but have symbols of their own that do. */
function firstRelease(object: object): Install | undefined {
  const symbols = Object.getOwnPropertySymbols(object).flatMap((symbol) =>
    symbol === processWideValues.get('listeners') ? [] : [symbol.description],
  );
  const isOurs =
    symbols.includes('hookrail.supervisor') ||
    (symbols.includes('listeners') && 'triggerAsync' in object);
  return isOurs ? { version: '0.1.0', layout: 0 } : undefined;
}
