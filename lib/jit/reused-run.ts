// A compiled chain keeps one `Run` and uses it again, so that its usual path allocates nothing.
//
// That is safe only while nothing remembers the run after its end. When anything unusual happens, the
// compiled code therefore hands the run over to the core for good, and the chain gets a new one.
import type { Entries } from '../core/chain.js';
import type { Invoke } from '../core/interceptors.js';
import type { Key } from '../core/names.js';
import { closeRun, pop, push } from '../core/run-stack.js';
import { takeResult, type Run } from '../core/run.js';
import { findChain } from '../core/table.js';
import type { Registry } from '../engine/engine.js';
import type { Returns } from '../engine/runs/jit-slot.js';
import { openSync } from '../engine/runs/running.js';
import { ALL } from '../engine/special-names.js';
import { endingAtFirstResult } from '../features/results.js';

/** In place of the emitter or `Hooks`, which a run between its uses must not keep in memory. */
const NOBODY = {};

/** Whether opening a run, or calling a callback, takes more than compiled code does. */
export function needsCore({ engine, table, runObserver }: Registry, name: Key): boolean {
  const { top, guard } = engine;
  if (engine.interceptsEveryCall === true || engine.carriedStep !== undefined) return true;
  if (guard.hasSeenCycle === true || (top !== undefined && top.depth >= guard.maxDepth))
    return true;
  return (
    table.specialCount > 0 && (findChain(table, ALL) !== undefined || !!runObserver?.follows(name))
  );
}

export class ReusedRun {
  run: Run;

  constructor(
    readonly registry: Registry,
    readonly name: Key,
    readonly entries: Entries,
    readonly returns: Returns,
  ) {
    this.run = this.create();
  }

  /** Opens a run of the core's, for when this one cannot be used. */
  openAnother(self: object, ...args: unknown[]): Run {
    const run = openSync(this.registry, this.name, this.entries, self, ...args);
    return this.returns === 'firstResult' ? endingAtFirstResult(run) : run;
  }

  /**
   * Prepares the run for the core's loop to go on at `index`.
   * `lastCall` repeats the last callback's return or throw, if that has not been dealt with.
   */
  handOver(self: object, args: unknown[], index: number, revision: number, lastCall?: Invoke): Run {
    const { run } = this;
    this.run = this.create();
    run.self = self;
    run.args = args;
    run.index = index;
    run.revision = revision;
    this.registry.table.readers++;
    if (this.returns === 'firstResult') endingAtFirstResult(run);
    if (lastCall) this.takeLastCall(run, lastCall);
    return run;
  }

  /** A closed run. Its fields are in the order of `openRun`'s, so that V8 sees one kind of object. */
  private create(): Run {
    const { registry, name, entries } = this;
    return {
      registry,
      name,
      self: NOBODY,
      isAsync: false,
      isFilter: registry.kind === 'filter',
      args: [],
      outcome: true,
      entries,
      index: 0,
      entry: undefined,
      revision: 0,
      isOpen: false,
      depth: 1,
      parent: undefined,
      parentEntry: undefined,
      below: undefined,
      onResult: undefined,
      resume: undefined,
    };
  }

  private takeLastCall(run: Run, lastCall: Invoke): void {
    const { engine } = this.registry;
    push(run);
    try {
      takeResult(run, lastCall(run, run.entry!, run.self, run.args));
    } catch (error) {
      const failure = engine.onThrow(run, run.entry, error);
      closeRun(run);
      throw failure;
    } finally {
      pop(run);
    }
  }
}
