// Fires the `plugin.*` actions of each plugin one at a time, in the order of its changes.
import { show } from '../core/errors.js';
import type { Hooks } from '../hooks/hooks.js';
import { warnOfFailure } from '../util/unawaited.js';
import type { Calls } from './calls.js';
import type { Operation } from './operation.js';
import { Task } from './task.js';

/**
 * The unfinished actions of one plugin, as a chain of promises. The operation that fired the first
 * waits for them all. The other operations wait for none, since an earlier action may be awaiting them.
 */
interface Queue {
  /** Stands for the actions behind the first. */
  readonly rest: Task;
  last: Promise<unknown>;
}

export class ActionQueues {
  /** By name, so that the order holds for a plugin that is uninstalled and registered again. */
  private readonly queues = new Map<string, Queue>();

  constructor(
    private readonly hooks: Hooks,
    private readonly calls: Calls,
  ) {}

  get isIdle(): boolean {
    return this.queues.size === 0;
  }

  fire(operation: Operation, action: string, name: string): void {
    const run = (parent: Task): Promise<void> =>
      this.calls.run(parent, () => this.hooks.doActionAsync(action, name));
    // A later request may come from this action, and so needs an operation of its own.
    operation.key = undefined;

    const busy = this.queues.get(name);
    if (busy) {
      busy.last = busy.last
        .then(() => run(busy.rest))
        .catch((error) => warnOfFailure(`The action ${show(action)} for ${show(name)}`, error));
      return;
    }
    operation.addAction(() => run(operation.whole));
    const queue = { rest: new Task(operation.whole.label), last: operation.actions };
    this.queues.set(name, queue);
    void this.deleteWhenEmpty(name, queue);
    operation.addAction(() => operation.whole.waitFor(queue.rest, 'optional'));
  }

  private async deleteWhenEmpty(name: string, queue: Queue): Promise<void> {
    for (let awaited; awaited !== queue.last;) await (awaited = queue.last);
    this.queues.delete(name);
    queue.rest.end();
  }
}
