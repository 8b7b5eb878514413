// Who waits for whom among plugin operations, so that none waits for itself.
import { codedError } from '../core/errors.js';

/** Something that takes time, and that others may wait for. */
export class Task {
  isOver = false;
  /** Resolves when it is over, however it went. */
  readonly over: Promise<void>;
  private resolve!: () => void;
  private readonly awaited = new Set<Task>();

  /** The label names it in a message. */
  constructor(readonly label: string) {
    this.over = new Promise((resolve) => (this.resolve = resolve));
  }

  end(): void {
    this.isOver = true;
    this.awaited.clear();
    this.resolve();
  }

  /** Notes that this cannot end before these do. Throws if one of them waits for this. */
  dependOn(...others: Task[]): void {
    if (this.isOver) return;
    for (const other of others) {
      const path = other.pathTo(this, new Set());
      if (!path) continue;
      const circle = [...new Set([this, ...path].map(({ label }) => label))].join(' -> ');
      throw codedError(
        Error,
        'ERR_PLUGIN_CYCLE',
        `A plugin operation would wait for itself: ${circle}`,
      );
    }
    for (const other of others) this.awaited.add(other);
  }

  private pathTo(target: Task, seen: Set<Task>): Task[] | undefined {
    if (this === target) return [this];
    if (seen.has(this)) return undefined;
    seen.add(this);
    for (const next of this.awaited) {
      const path = next.pathTo(target, seen);
      if (path) return [this, ...path];
    }
    return undefined;
  }
}
