// Queues the operations on each plugin, and decides what each request waits for.
import { show } from '../core/errors.js';
import type { Calls } from './calls.js';
import { Operation } from './operation.js';
import type { Slot } from './slot.js';
import { Task } from './task.js';

export interface Request {
  readonly verb: string;
  /** Overlapping requests with one key share one attempt, and its failure too. */
  readonly key?: string;
  /** The operation that needs this one, for a plugin that it requires. */
  readonly neededBy?: Operation | undefined;
}

export class Scheduler {
  constructor(private readonly calls: Calls) {}

  /** Queues an operation, or shares the last one. Returns the promise for whoever asked. */
  request(
    slot: Slot,
    { verb, key, neededBy }: Request,
    perform: (operation: Operation) => Promise<void> | void,
  ): Promise<void> {
    if (key === undefined || slot.last?.key !== key) {
      const queued = new Operation(key, `${verb} ${show(slot.name)}`, slot.last, perform, () => {
        if (slot.last === queued) slot.last = undefined;
      });
      slot.last = queued;
      slot.onQueued?.();
    }
    const operation = slot.last!;
    const withdraw = (): void => void operation.requests--;
    operation.requests++;

    if (neededBy) {
      const { work, whole, result, done } = operation;
      neededBy.key = undefined;
      // `neededBy` takes on a failure, but only after its earlier actions.
      done.catch(() => {});
      return neededBy.work.waitFor(work, 'required', result, withdraw).finally(() => {
        if (work.isOver) neededBy.addAction(() => neededBy.whole.waitFor(whole, 'optional', done));
      });
    }
    const { whole: task, done: promise } = operation;
    return this.calls.current()?.waitFor(task, 'requested', promise, withdraw) ?? promise;
  }
}

/** Changes a plugin once nothing else is changing it. */
export async function withLock<Result>(
  slot: Slot,
  parent: Task,
  change: (lock: Task) => Promise<Result>,
): Promise<Result> {
  while (slot.lock) await parent.waitFor(slot.lock);
  const lock = (slot.lock = new Task(parent.label, parent));
  try {
    return await change(lock);
  } finally {
    slot.lock = undefined;
    lock.end();
  }
}
