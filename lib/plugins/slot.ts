// A registered plugin and its state.
import type { ScopeOwner } from '../hooks/scope.js';
import type { LivePlugin } from '../hooks/shutdown.js';
import type { Cleanups } from './cleanups.js';
import type { Operation } from './operation.js';
import type { Plugin } from './plugin.js';
import type { Task } from './task.js';

export type Verb = 'activate' | 'load' | 'reload' | 'deactivate' | 'uninstall';

export const isRemoval = (verb?: Verb): boolean => verb === 'deactivate' || verb === 'uninstall';

/** The result of `status`. */
export interface PluginStatus {
  /** `'failed'` lasts from a start that failed until the next start. */
  state: 'inactive' | 'starting' | 'active' | 'stopping' | 'failed';
  /** What made the start fail, while the state is `'failed'`. Otherwise `undefined`. */
  error: unknown;
}

/**
 * What `Plugins` keeps under one name, while a reload replaces the version in it.
 *
 * Operations on the plugin form a queue, in which each waits for the one before. A cascade also
 * changes the plugin, but skips the queue, where an operation may be waiting for that cascade.
 * So every change takes the lock.
 */
export class Slot implements LivePlugin {
  isActive = false;
  /** While it stops, no other plugin may come to need it. */
  isStopping = false;
  /** Owns its callbacks, from the start of `setup` until the plugin stops. */
  owner: ScopeOwner | undefined = undefined;
  /** Owns the callbacks of a new version during a reload. */
  staged: ScopeOwner | undefined = undefined;
  /** The plugins that it keeps active, and those that keep it active. `setNeeds` updates both. */
  needs: ReadonlySet<Slot> = new Set();
  readonly dependents = new Set<Slot>();
  startNumber = 0;
  /** What its last start threw, if that failed. */
  failure: { error: unknown } | undefined = undefined;
  /** The operations whose work has not ended. The first is the one at work. */
  readonly queue = new Map<Operation, Verb>();
  /** The end of the queue, if there is one, and what to call when the queue grows. */
  last: Operation | undefined = undefined;
  onQueued: (() => void) | undefined = undefined;
  lock: Task | undefined = undefined;

  constructor(
    readonly name: string,
    public plugin: Plugin,
    readonly cleanups: Cleanups,
    private readonly onSwitchedOff: (slot: Slot) => void,
  ) {}

  status(): PluginStatus {
    const [verb] = this.queue.values();
    const error = undefined;
    if (this.isActive) {
      return { state: this.isStopping || isRemoval(verb) ? 'stopping' : 'active', error };
    }
    if (verb === 'activate' || verb === 'load') return { state: 'starting', error };
    return this.failure ? { state: 'failed', ...this.failure } : { state: 'inactive', error };
  }

  setNeeds(needs: Iterable<Slot>): void {
    for (const needed of this.needs) needed.dependents.delete(this);
    this.needs = new Set(needs);
    for (const needed of this.needs) needed.dependents.add(this);
  }

  switchOff(drains: boolean): void {
    const owners = [this.owner, this.staged];
    this.isActive = false;
    this.owner = this.staged = undefined;
    this.setNeeds([]);
    this.onSwitchedOff(this);
    for (const owner of owners) owner?.dispose(drains);
  }

  /** Switches it off, and waits for its clean-ups if any are slow. */
  end(lock: Task): Promise<void> | undefined {
    this.switchOff(/* drains */ true);
    return this.cleanups.areRunning ? this.cleanups.waitUnder(lock) : undefined;
  }
}
