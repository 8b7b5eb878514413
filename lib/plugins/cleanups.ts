// Runs the clean-ups of one plugin as functions of that plugin, and lets its operations wait for them.
import { show } from '../core/errors.js';
import type { Work } from '../features/draining/work.js';
import { runCleanups, type Cleanup } from '../hooks/cleanups.js';
import { ScopeOwner } from '../hooks/scope.js';
import type { HooksState } from '../hooks/state.js';
import { taskOf, type Calls } from './calls.js';
import { Task } from './task.js';

/** It has no reference to the plugin, so a scope that outlives its plugin does not keep that in memory. */
export class Cleanups {
  /** The plugin's lock, while it is taken. Its holder waits for the clean-ups that start meanwhile. */
  lock: Task | undefined = undefined;
  /** The running clean-ups of the plugins that required this one. It has to stay on for them. */
  readonly ofDependents = new Set<Task>();
  /** The task of each list of clean-ups that is running, and the lock that it started under. */
  private readonly running = new Map<Task, Task | undefined>();

  constructor(
    private readonly name: string,
    private readonly state: HooksState,
    private readonly calls: Calls,
    private readonly timeout: number | undefined,
  ) {}

  get areRunning(): boolean {
    return this.running.size > 0;
  }

  /** The owner for a new scope of the plugin. `required` belongs to the plugins that this version needs. */
  createOwner(required: Cleanups[]): ScopeOwner {
    return new ScopeOwner(
      this.name,
      (cleanups) => this.run(cleanups, required),
      (owner, close) => this.drain(owner, close, required),
    );
  }

  /** Waits until none is running. */
  async waitUnder(lock: Task): Promise<void> {
    // A task that started under this lock is its child already.
    for (const [task, parent] of this.running)
      await (parent === lock ? task.ended() : lock.waitFor(task));
  }

  /** To all who wait, draining is the first part of cleaning up. */
  private drain(owner: ScopeOwner, close: () => void, required: Cleanups[]): void {
    const { drain } = this.state;
    if (!drain) return close();
    const { task, end } = this.begin(required);
    // The wait is dropped if the call has asked for an operation that waits for this one.
    const waitFor = (call: Work): Promise<void> => task.waitFor(taskOf(call), 'optional');
    drain.waitForCalls(owner, waitFor, () => (close(), end()));
  }

  private run(cleanups: Cleanup[], required: Cleanups[]): void {
    const { name, state, calls } = this;
    const { task, end } = this.begin(required);
    const describe = (): string => `A clean-up of plugin ${show(name)}`;
    const rest = runCleanups(state, name, cleanups, (cleanup) =>
      calls.start(task, cleanup, this.timeout, describe),
    );
    if (rest) void rest.then(end);
    else end();
  }

  /** Makes a task that the plugin's operations, its requirements and a shutdown all wait for. */
  private begin(required: Cleanups[]): { task: Task; end(): void } {
    const { calls, lock, running } = this;
    const { cleanings } = this.state.shutdown;
    const task = new Task(`clean up ${show(this.name)}`, lock);
    const isCaller = (): boolean => [...task.outgoing].some(({ to }) => to === calls.current());
    const cleaning = { done: task.ended(), isCaller };
    running.set(task, lock);
    cleanings.add(cleaning);
    for (const { ofDependents } of required) ofDependents.add(task);
    function end(): void {
      running.delete(task);
      cleanings.delete(cleaning);
      for (const { ofDependents } of required) ofDependents.delete(task);
      task.end();
    }
    return { task, end };
  }
}
