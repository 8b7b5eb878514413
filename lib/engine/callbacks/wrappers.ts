import type { Callable } from '../../core/entry.js';

/** Shared by all installs, as their emitters may share one `Hooks`. */
export const SPEND: unique symbol = Symbol.for('hookrail.spend') as never;

/** A `once` wrapper of hookrail's can be spent without calling its listener. */
export interface Wrapper extends Callable {
  /** Removes the wrapper, and says whether its listener is still to be called. */
  [SPEND]?: () => boolean;
}
