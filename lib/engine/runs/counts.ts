// How often each hook has run, for `didAction`, and which async runs are pending, for `doingAction`.
import { sizeOf, type Chain } from '../../core/chain.js';
import type { Key } from '../../core/names.js';
import type { TableObserver } from '../../core/registry.js';
import { findChain } from '../../core/table.js';
import type { Table } from '../table.js';

/** An emitter may make up a name for each request, and without a `Hooks` nobody reads its counts. */
const MOST_IDLE_NAMES = 1000;

export interface HookState {
  runs: number;
  /** How many async runs have not ended. */
  pending: number;
  /** Its chain when last looked up, which saves a run a second search. */
  chain: Chain | undefined;
  /** The registry's `revision` at that time. Until it changes, a name with no chain gains none. */
  lookedUpAt: number;
}

/** The counts of one table's hooks. */
export class RunCounts implements TableObserver {
  /** The `countRuns` option. */
  isCounting = true;
  private allPending = 0;
  private readonly states = new Map<Key, HookState>();

  /** While there is no `Hooks`, `idle` has the counted names, of either kind, that have no callbacks. */
  constructor(
    private readonly table: Table,
    public idle: Set<HookState> | undefined,
  ) {}

  /** One call does both, so that a run looks its name up only once. */
  countAndFindChain(name: Key, revision: number): Chain | undefined {
    const state = this.states.get(name);
    if (state === undefined || state.runs === 0) return this.countFirst(name);
    state.runs++;
    const { chain } = state;
    // A chain that has lost its last entry has left the table.
    if (chain === undefined ? state.lookedUpAt === revision : sizeOf(chain) > 0) return chain;
    state.lookedUpAt = revision;
    return (state.chain = findChain(this.table, name));
  }

  runsOf(name: Key): number {
    return this.states.get(name)?.runs ?? 0;
  }

  /** Whether an async run of this name, or of any, has not ended. */
  isPending(name: Key | undefined): boolean {
    return (name === undefined ? this.allPending : (this.states.get(name)?.pending ?? 0)) > 0;
  }

  addPending(name: Key, change: 1 | -1): void {
    const state = this.stateOf(name);
    this.allPending += change;
    state.pending += change;
    if (state.runs === 0) this.forget(name, state);
  }

  reset(): void {
    for (const [name, state] of this.states) this.forget(name, state);
  }

  added(name: Key): void {
    this.idle?.delete(this.states.get(name)!);
  }

  removed(name: Key): void {
    const state = this.states.get(name);
    if (state?.runs && findChain(this.table, name) === undefined) this.becomeIdle(name, state);
  }

  private countFirst(name: Key): Chain | undefined {
    const chain = findChain(this.table, name);
    if (!this.isCounting) return chain;
    const state = this.stateOf(name);
    state.runs = 1;
    if (chain === undefined) this.becomeIdle(name, state);
    return chain;
  }

  private stateOf(name: Key): HookState {
    let state = this.states.get(name);
    if (!state)
      this.states.set(name, (state = { runs: 0, pending: 0, chain: undefined, lookedUpAt: -1 }));
    return state;
  }

  private becomeIdle(name: Key, state: HookState): void {
    if (this.idle?.size === MOST_IDLE_NAMES) this.forget(name, state);
    else this.idle?.add(state);
  }

  private forget(name: Key, state: HookState): void {
    state.runs = 0;
    if (state.pending === 0) this.states.delete(name);
  }
}
