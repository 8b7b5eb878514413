// Queues the operations on each plugin, and decides what each request waits for.
import { show } from '../core/errors.js';
import type { ActionQueues } from './actions.js';
import type { Calls } from './calls.js';
import { Operation } from './operation.js';
import type { Slot, Verb } from './slot.js';
import { Task } from './task.js';

export interface Request {
  readonly verb: Verb;
  /** Overlapping requests with one key share one attempt, and its failure too. */
  readonly key?: string;
  /** The operation that needs this one, for a plugin that it requires. */
  readonly neededBy?: Operation | undefined;
}

export class Scheduler {
  /** `onQueueChange` is called when a plugin gets an operation, and when its last one ends. */
  constructor(
    private readonly calls: Calls,
    private readonly actions: ActionQueues,
    private readonly onQueueChange: (slot: Slot) => void,
  ) {}

  /** Queues an operation, or shares the last one. Returns the promise for whoever asked. */
  request(
    slot: Slot,
    { verb, key, neededBy }: Request,
    perform: (operation: Operation) => Promise<void> | void,
  ): Promise<void> {
    if (key === undefined || slot.last?.key !== key) {
      const queued = new Operation(key, `${verb} ${show(slot.name)}`, slot.last, perform, () => {
        slot.queue.delete(queued);
        if (slot.last === queued) slot.last = undefined;
        this.onQueueChange(slot);
      });
      slot.queue.set(queued, verb);
      slot.last = queued;
      slot.onQueued?.();
      this.onQueueChange(slot);
    }
    const operation = slot.last!;
    // The request may come from a requirement's action, which the shared operation waits for.
    const skipsActions = operation.startsOthers && !this.actions.isIdle;
    const withdraw = (): void => void operation.requests--;
    operation.requests++;

    if (neededBy) {
      const { work, whole, result, done } = operation;
      neededBy.startsOthers = true;
      // `neededBy` takes on a failure, but only after its earlier actions.
      done.catch(() => {});
      return neededBy.work.waitFor(work, 'required', result, withdraw).finally(() => {
        if (work.isOver && !skipsActions)
          neededBy.addAction(() => neededBy.whole.waitFor(whole, 'optional', done));
      });
    }
    const task = skipsActions ? operation.work : operation.whole;
    const promise = skipsActions ? operation.result : operation.done;
    this.calls.noteRequest(task);
    return this.calls.current()?.waitFor(task, 'requested', promise, withdraw) ?? promise;
  }
}

/** Changes a plugin once nothing else is changing it, and with its clean-ups done before and after. */
export async function withLock<Result>(
  slot: Slot,
  parent: Task,
  change: (lock: Task) => Promise<Result>,
): Promise<Result> {
  while (slot.lock) await parent.waitFor(slot.lock);
  const { cleanups } = slot;
  const lock = (slot.lock = cleanups.lock = new Task(parent.label, parent));
  try {
    if (cleanups.areRunning) await cleanups.waitUnder(lock);
    try {
      return await change(lock);
    } finally {
      if (cleanups.areRunning) await cleanups.waitUnder(lock);
    }
  } finally {
    slot.lock = cleanups.lock = undefined;
    lock.end();
  }
}
