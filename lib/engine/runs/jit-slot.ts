// All that the rest of hookrail knows of the JIT, so that bundles can leave the compiler out.
import type { Chain, Entries } from '../../core/chain.js';
import type { Key } from '../../core/names.js';
import type { runEmit } from '../../core/run-emit.js';
import { processWide } from '../../core/process-wide.js';
import type { Registry } from '../engine.js';
import { INSTALL } from '../installs.js';
import type { Table } from '../table.js';

/** What a synchronous tracked run returns: what its kind usually does, or the first result of an action. */
export type Returns = 'usual' | 'firstResult';

/** A whole tracked run, from opening to closing. `self` is the emitter or `Hooks`. */
export type CompiledRun = (self: object, ...args: unknown[]) => unknown;

/** `enableJit()` fills this in. Each gives compiled code, if the chain has earned it and it can be used now. */
export const jit: {
  emitLoopFor?(table: Table, chain: Chain, arity: number): typeof runEmit | undefined;
  runFor?(
    registry: Registry,
    name: Key,
    entries: Entries,
    returns: Returns,
    arity: number,
  ): CompiledRun | undefined;
} = processWide(`jit ${INSTALL.layout}`, {});
