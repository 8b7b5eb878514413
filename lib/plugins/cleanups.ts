// Runs the clean-ups of one plugin as functions of that plugin, and lets its operations wait for them.
import { show } from '../core/errors.js';
import { runCleanups, type Cleanup } from '../hooks/cleanups.js';
import type { HooksState } from '../hooks/state.js';
import type { Calls } from './calls.js';
import { Task } from './task.js';

/** It has no reference to the plugin, so a scope that outlives its plugin does not keep that in memory. */
export class Cleanups {
  /** The plugin's lock, while it is taken. Its holder waits for the clean-ups that start meanwhile. */
  lock: Task | undefined = undefined;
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

  readonly run = (cleanups: Cleanup[]): void => {
    const { name, state, calls, lock, running } = this;
    const { cleanings } = state.shutdown;
    const task = new Task(`clean up ${show(name)}`, lock);
    const isCaller = (): boolean => [...task.outgoing].some(({ to }) => to === calls.current());
    const cleaning = { done: task.ended(), isCaller };
    running.set(task, lock);
    cleanings.add(cleaning);
    function end(): void {
      running.delete(task);
      cleanings.delete(cleaning);
      task.end();
    }
    const describe = (): string => `A clean-up of plugin ${show(name)}`;
    const rest = runCleanups(state, name, cleanups, (cleanup) =>
      calls.start(task, cleanup, this.timeout, describe),
    );
    if (rest) void rest.then(end);
    else end();
  };

  /** Waits until none is running. */
  async waitUnder(lock: Task): Promise<void> {
    // A task that started under this lock is its child already.
    for (const [task, parent] of this.running)
      await (parent === lock ? task.ended() : lock.waitFor(task));
  }
}
