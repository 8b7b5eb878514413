/** Holds back the reactions to a change of several steps, such as a reload, until it is whole. */
export class Batch {
  private waiting: (() => void)[] | undefined = undefined;

  get isOpen(): boolean {
    return this.waiting !== undefined;
  }

  /** Runs the task now, or else when the batch that is being made has ended. */
  whenWhole(task: () => void): void {
    if (this.waiting) this.waiting.push(task);
    else task();
  }

  /** Makes the changes, and returns the tasks that were held back. The caller must run them. */
  batchChanges(change: () => void): (() => void)[] {
    const waiting = (this.waiting = []);
    try {
      change();
    } finally {
      this.waiting = undefined;
    }
    return waiting;
  }
}
