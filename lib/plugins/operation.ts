import { Task } from './task.js';

/** One call of a method of `Plugins`: its work, and then the `plugin.*` actions that tell of it. */
export class Operation {
  /** The next operation on the plugin waits only for this, so that an action can ask for one. */
  readonly work: Task;
  readonly telling: Task;
  /** How the work went. */
  readonly outcome: Promise<void>;
  /** The work and the telling. If both fail, it is the work's error that counts. */
  readonly done: Promise<void>;
  hasTold = false;
  /** Resolves when all that it has told so far has been heard, however that went. */
  told: Promise<unknown> = Promise.resolve();
  private readonly failures: unknown[] = [];

  /** Calls that overlap and have the same `key` share one operation. `onAsking` may refuse it by throwing. */
  constructor(
    readonly key: string | undefined,
    label: string,
    previous: Task | undefined,
    onAsking: (operation: Operation) => void,
    perform: (operation: Operation) => Promise<void> | void,
  ) {
    this.work = new Task(label);
    this.telling = new Task(label);
    if (previous) this.work.dependOn(previous);
    onAsking(this);
    this.outcome = Promise.resolve(previous?.over)
      .then(() => perform(this))
      .finally(() => this.work.end());
    this.done = this.finish();
  }

  /** Runs this after whatever the operation has told before. */
  tell(run: () => Promise<unknown>): void {
    this.hasTold = true;
    this.told = this.told.then(run).catch((error) => this.failures.push(error));
  }

  private async finish(): Promise<void> {
    try {
      await this.outcome;
    } finally {
      await this.told;
      this.telling.end();
    }
    if (this.failures.length > 0) throw this.failures[0];
  }
}
