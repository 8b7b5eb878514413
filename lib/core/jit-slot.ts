import type { Chain } from './chain.js';
import { INSTALL } from '../features/installs.js';
import type { Callable } from './entry.js';
import { shared } from './shared.js';
import type { Table } from './table.js';

/** The loops that can be compiled: that of `emit`, and that of a synchronous tracked run of each kind. */
export type Loop = 'emit' | 'action' | 'filter';

/** Filled by `enableJit()`. The core knows the compiler only by this, so bundles can leave it out. */
export const jit: {
  /** The loop unrolled for this chain and this many arguments, if the chain has earned that. */
  codeFor?(chain: Chain, loop: Loop, arity: number, table: Table): Callable | undefined;
} = shared(`jit ${INSTALL.layout}`, {});
