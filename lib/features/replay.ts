// The `replay` setting: a callback that is added after a run of its action is still called for that run.
import { isRemoved, type Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import type { Registry } from '../core/registry.js';
import { runAsync } from '../core/run-async.js';
import { runSync } from '../core/run-sync.js';
import { openRun, type Run } from '../core/run.js';
import { isCallingAll } from './all.js';
import type { Batch } from './batch.js';
import type { HookTable } from './hook-table.js';
import { LAST, observe, type Observer } from './observers.js';
import { placed, resolverOf } from './resolver/resolver.js';

/** A closed run forgets its arguments. */
interface LastRun {
  readonly run: Run;
  readonly args: unknown[];
}

export class Replays implements Observer {
  readonly order = LAST;
  private readonly names = new Set<Key>();
  private readonly lastRuns = new Map<Key, LastRun>();

  constructor(
    private readonly registry: Registry,
    private readonly batch: Batch,
  ) {
    // So that even a run with no callbacks is reported to `onRun`.
    (registry.table as HookTable).specialCount++;
    observe(registry, this);
  }

  set(name: Key, replays: boolean): void {
    if (replays) return void this.names.add(name);
    this.names.delete(name);
    this.lastRuns.delete(name);
  }

  reset(): void {
    this.lastRuns.clear();
  }

  onRun(run: Run): void {
    if (this.names.has(run.name)) this.lastRuns.set(run.name, { run, args: run.args });
  }

  added(name: Key, entry: Entry): void {
    this.batch.whenWhole(() => {
      for (const last of this.runsJoinedBy(name)) {
        if (isRemoved(entry) || willReach(last.run, placed(this.registry, name, entry))) continue;
        const { self, isAsync } = last.run;
        const run = openRun(this.registry, last.run.name, [], self, last.args, isAsync);
        // Given in this way, the entry is all that the run calls, whatever is added meanwhile.
        run.resume = () => {
          run.resume = undefined;
          return entry;
        };
        void (isAsync ? runAsync : runSync)(run);
      }
    });
  }

  private runsJoinedBy(name: Key): LastRun[] {
    const { sources } = resolverOf(this.registry);
    const joins = (hook: Key): boolean => hook === name || sources.of(hook).includes(name);
    const hooks = sources.has(name) ? [...this.lastRuns.keys()].filter(joins) : [name];
    return hooks.flatMap((hook) => this.lastRuns.get(hook) ?? []);
  }
}

/** Whether a run is still going, and has yet to come to this entry's priority. */
function willReach(run: Run, { priority }: Entry): boolean {
  return run.isOpen && (!run.entry || isCallingAll(run) || run.entry.priority < priority);
}
