// All that the rest of hookrail knows of the JIT, so that bundles can leave the compiler out.
import type { Chain } from '../../core/chain.js';
import type { runEmit } from '../../core/run-emit.js';
import type { runSync } from '../../core/run-sync.js';
import type { Run } from '../../core/run.js';
import { shared } from '../../core/shared.js';
import { INSTALL } from '../installs.js';
import type { Table } from '../table.js';

/** `enableJit()` fills this in. Each gives a compiled stand-in for a loop, if the chain has earned one. */
export const jit: {
  emitLoopFor?(table: Table, chain: Chain, arity: number): typeof runEmit | undefined;
  syncLoopFor?(run: Run): typeof runSync | undefined;
} = shared(`jit ${INSTALL.layout}`, {});
