// Calls a plugin's functions and the `plugin.*` actions, and knows which call a request comes from.
import { carried, storeWith } from '../features/async-context.js';
import type { Work } from '../features/draining/work.js';
import { withTimeout } from '../features/timeouts.js';
import type { HooksState } from '../hooks/state.js';
import { promised } from '../util/failures.js';
import { isThenable } from '../util/thenables.js';
import { Task } from './task.js';

const tasksOfWork = new WeakMap<Work, Task>();

/** Puts a running call among the tasks, so that a wait for it can be seen to close a cycle. */
export function taskOf(work: Work): Task {
  if (!tasksOfWork.has(work)) {
    const task = new Task('a callback');
    tasksOfWork.set(work, task);
    void work.ended().then(() => task.end());
  }
  return tasksOfWork.get(work)!;
}

/** An async context holds this and a task for as long as a plugin's timers live, so neither refers to a plugin. */
export class Calls {
  private onStack: Task | undefined = undefined;

  constructor(private readonly state: HooksState) {}

  /** The call that the running code belongs to. After an `await`, only an async context knows. */
  current(): Task | undefined {
    return this.onStack ?? carried<Task>(this.state.options.asyncContext, this);
  }

  /** Records that the running calls which led here may be awaiting this task. */
  noteRequest(task: Task): void {
    for (const work of this.state.work?.callers() ?? [])
      void taskOf(work).waitFor(task, 'requested');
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
