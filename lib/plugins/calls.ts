// Calls a plugin's functions and the `plugin.*` actions, and knows which call a request comes from.
import { carried, storeWith } from '../features/async-context.js';
import { withTimeout } from '../features/timeouts.js';
import type { HooksState } from '../hooks/state.js';
import { promised } from '../util/failures.js';
import { isThenable } from '../util/thenables.js';
import { Task } from './task.js';

/** An async context holds this and a task for as long as a plugin's timers live, so neither refers to a plugin. */
export class Calls {
  private onStack: Task | undefined = undefined;

  constructor(private readonly state: HooksState) {}

  /** The call that the running code belongs to. After an `await`, only an async context knows. */
  current(): Task | undefined {
    return this.onStack ?? carried<Task>(this.state.options.asyncContext, this);
  }

  /** Runs user code as a task of its own. `describe` names it in the message of a timeout. */
  run(...call: Parameters<Calls['start']>): Promise<void> {
    return promised(() => this.start(...call) ?? Promise.resolve());
  }

  /** The same, but it throws what the code throws, and returns a promise only if the code does. */
  start(
    parent: Task,
    code: () => unknown,
    timeout = Infinity,
    describe = () => parent.label,
  ): Promise<void> | undefined {
    const task = new Task(parent.label, parent);
    let pending;
    try {
      const result = this.enter(task, code);
      if (isThenable(result)) pending = finish(task, result, timeout, describe);
      return pending;
    } finally {
      if (!pending) task.end();
    }
  }

  private enter(task: Task, code: () => unknown): unknown {
    const { onStack } = this;
    const context = this.state.options.asyncContext;
    this.onStack = task;
    try {
      return context ? context.run(storeWith(context, this, task), code) : code();
    } finally {
      this.onStack = onStack;
    }
  }
}

async function finish(
  task: Task,
  result: PromiseLike<unknown>,
  timeout: number,
  describe: () => string,
): Promise<void> {
  task.noteResult(result);
  // This timer fires before that of the timeout, so a deadlock is reported as one.
  const timer = timeout === Infinity ? undefined : setTimeout(() => task.breakCycles(), timeout);
  try {
    const ended = Promise.resolve(result).finally(() => task.end());
    await withTimeout(ended, timeout, describe);
  } finally {
    if (timer !== undefined) clearTimeout(timer);
    task.end();
  }
}
