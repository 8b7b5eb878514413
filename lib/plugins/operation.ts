// One operation on a plugin, such as an activation.
import { Task } from './task.js';

/**
 * An operation has two parts: its work, and the `plugin.*` actions that announce it. Whoever asked
 * waits for both. The next operation on the plugin waits only for the work, so that an action can
 * await an operation. Overlapping requests for the same thing share one operation.
 */
export class Operation {
  readonly whole: Task;
  readonly work: Task;
  /** Settles with the work. */
  readonly result: Promise<void>;
  /** Settles with the whole. If both parts fail, it has the work's error. */
  readonly done: Promise<void>;
  /** Resolves when the actions that were added so far have ended, however they went. */
  actions: Promise<unknown> = Promise.resolve();
  /** How many requests share it. If all are refused before it begins, it does nothing. */
  requests = 0;
  /** Whether it has asked for a requirement to start, and so may wait for that plugin's actions. */
  startsOthers = false;
  private readonly failures: unknown[] = [];

  /** A request with the same `key` may share it. */
  constructor(
    public key: string | undefined,
    label: string,
    previous: Operation | undefined,
    perform: (operation: Operation) => Promise<void> | void,
    onWorkEnded: () => void,
  ) {
    this.whole = new Task(label);
    this.work = new Task(label, this.whole);
    this.result = Promise.resolve(previous && this.work.waitFor(previous.work))
      .then(() => {
        if (this.requests > 0) return perform(this);
        this.key = undefined;
      })
      .finally(() => {
        this.work.end();
        onWorkEnded();
      });
    this.done = this.finish();
  }

  /** Runs `action` after the operation's earlier actions. */
  addAction(action: () => Promise<unknown>): void {
    this.actions = this.actions.then(action).catch((error) => this.failures.push(error));
  }

  private async finish(): Promise<void> {
    try {
      await this.result;
    } finally {
      await this.actions;
      this.whole.end();
    }
    if (this.failures.length > 0) throw this.failures[0];
  }
}
