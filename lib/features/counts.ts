// How often each hook has run, for `didAction`, and which async runs are pending, for `doingAction`.
import { sizeOf, type Chain } from '../core/chain.js';
import type { Key } from '../core/names.js';
import { findChain, type Table } from '../core/table.js';

interface HookState {
  runs: number;
  /** How many async runs have not ended. */
  pending: number;
  /** Its chain when last looked up, which saves a run a second search. */
  chain: Chain | undefined;
}

/** The counts of one table's hooks. */
export class RunCounts {
  /** The `countRuns` option. */
  isCounting = true;
  private allPending = 0;
  private readonly states = new Map<Key, HookState>();

  constructor(private readonly table: Table) {}

  /** Counts a run, and returns the name's own chain. */
  count(name: Key): Chain | undefined {
    if (!this.isCounting) return findChain(this.table, name);
    const state = this.states.get(name) ?? this.addState(name);
    state.runs++;
    // A chain that has lost its last entry has left the table.
    if (state.chain === undefined || sizeOf(state.chain) === 0) {
      state.chain = findChain(this.table, name);
    }
    return state.chain;
  }

  runsOf(name: Key): number {
    return this.states.get(name)?.runs ?? 0;
  }

  /** Whether an async run of this name, or of any, has not ended. */
  isPending(name: Key | undefined): boolean {
    return (name === undefined ? this.allPending : (this.states.get(name)?.pending ?? 0)) > 0;
  }

  addPending(name: Key, change: 1 | -1): void {
    const state = this.states.get(name) ?? this.addState(name);
    this.allPending += change;
    state.pending += change;
    this.dropIfUnused(name, state);
  }

  reset(): void {
    for (const [name, state] of this.states) {
      state.runs = 0;
      this.dropIfUnused(name, state);
    }
  }

  private addState(name: Key): HookState {
    const state = { runs: 0, pending: 0, chain: undefined };
    this.states.set(name, state);
    return state;
  }

  private dropIfUnused(name: Key, { runs, pending }: HookState): void {
    if (runs === 0 && pending === 0) this.states.delete(name);
  }
}
