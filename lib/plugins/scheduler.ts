// When each plugin operation gets its turn, and who waits for it.
import { carried, storeWith } from '../features/async-context.js';
import type { HooksState } from '../hooks/state.js';
import { show } from '../core/errors.js';
import { Operation } from './operation.js';
import type { Slot } from './slot.js';
import { Task } from './task.js';

export interface Request {
  readonly verb: string;
  /** Overlapping requests with one key share one attempt, and its failure too. */
  readonly key?: string;
  /** The task that needs its work done. With none, whoever is calling waits for all of it. */
  readonly neededBy?: Task | undefined;
}

export class Scheduler {
  /** The task whose plugin function or action is on the call stack. */
  private calling: Task | undefined = undefined;

  constructor(private readonly state: HooksState) {}

  caller(): Task | undefined {
    return this.calling ?? carried<Task>(this.state.options.asyncContext, this);
  }

  /** Queues an operation on a plugin. Throws if that would have it wait for itself. */
  ask(
    slot: Slot,
    { verb, key, neededBy }: Request,
    perform: (operation: Operation) => Promise<void> | void,
  ): Operation {
    const caller = this.caller();
    const noteWaiting = ({ work, telling }: Operation): void =>
      neededBy ? neededBy.dependOn(work) : caller?.dependOn(work, telling);
    const { last } = slot;
    // Once it has fired an action, the call may come from that action, which must not wait for itself.
    if (key !== undefined && last?.key === key && !last.work.isOver && !last.hasTold) {
      noteWaiting(last);
      return last;
    }
    slot.last = new Operation(key, `${verb} ${show(slot.name)}`, last?.work, noteWaiting, perform);
    slot.onAsked?.();
    return slot.last;
  }

  /** Changes a plugin once nothing else is changing it. */
  async step<Result>(
    slot: Slot,
    parent: Task,
    change: (step: Task) => Promise<Result>,
  ): Promise<Result> {
    while (slot.step) {
      parent.dependOn(slot.step);
      await slot.step.over;
    }
    const step = (slot.step = new Task(parent.label));
    parent.dependOn(step);
    try {
      return await change(step);
    } finally {
      slot.step = undefined;
      step.end();
    }
  }

  /** Makes a call that the task waits for, so that the task also waits for any operation that it asks for. */
  callFor<Result>(task: Task, call: () => Result): Result {
    const { calling } = this;
    this.calling = task;
    try {
      const context = this.state.options.asyncContext;
      return context ? (context.run(storeWith(context, this, task), call) as Result) : call();
    } finally {
      this.calling = calling;
    }
  }
}
