// Records who waits for whom among plugin operations, and ends the deadlocks among them.
import { codedError } from '../core/errors.js';
import { warnIfRejected } from '../util/unawaited.js';
import { findCycle } from './find-cycle.js';

/** How many milliseconds a cycle may last before it counts as a deadlock. */
const DEADLOCK_LIMIT = 10_000;

/**
 * - `required`: hookrail itself waits, and cannot go on otherwise.
 * - `optional`: hookrail itself waits, but stops waiting if that is part of a cycle.
 * - `requested`: a plugin's function or an action asked for an operation, and may not be awaiting it.
 * - `returned`: the function returned the promise of its request, so it does wait.
 */
type WaitKind = 'required' | 'optional' | 'requested' | 'returned';

/**
 * Something that takes time: an operation, a change to one plugin, or a call of user code.
 *
 * Tasks are the nodes of a graph, and waits are its edges. A cycle in it need not be a deadlock,
 * because a function that did not await its request will end, and its waits end with it. So the
 * wait that closes a cycle is only a suspect, and is refused if the cycle does not go away.
 */
export class Task {
  isOver = false;
  readonly outgoing = new Set<Wait>();
  readonly incoming = new Set<Wait>();
  private readonly onEnd: (() => void)[] = [];

  /** The label names it in a message. The parent cannot end before it does. */
  constructor(
    readonly label: string,
    parent?: Task,
  ) {
    if (parent) new Wait(parent, this, 'required').isCleared = true;
  }

  /** Waits for `other`, and settles as `promise` does. Rejects with `ERR_PLUGIN_CYCLE` if the wait is refused. */
  waitFor(
    other: Task,
    kind: WaitKind = 'required',
    promise = other.ended(),
    onRefused?: () => void,
  ): Promise<void> {
    if (this.isOver || other.isOver) return promise;
    const wait = new Wait(this, other, kind);
    // By the next microtask the caller has returned, and `noteResult` has seen what it returned.
    void Promise.resolve().then(() => wait.check());
    return (wait.promise = new Promise((resolve, reject) => {
      promise.then(resolve, reject);
      wait.skip = () => {
        warnIfRejected('A plugin action', promise);
        resolve();
      };
      wait.refuse = (error) => {
        onRefused?.();
        reject(error);
      };
    }));
  }

  /** Takes what the function of this task returned, which may be the promise of one of its requests. */
  noteResult(result: unknown): void {
    for (const wait of this.outgoing) if (wait.promise === result) wait.kind = 'returned';
  }

  /** Treats every cycle through this task as a deadlock, without waiting for the limit. */
  breakCycles(): void {
    for (const wait of this.outgoing) for (const suspect of wait.suspects) suspect.check(true);
  }

  end(): void {
    this.isOver = true;
    for (const wait of [...this.outgoing, ...this.incoming]) wait.remove();
    for (const resolve of this.onEnd.splice(0)) resolve();
  }

  /** Not a field: a promise keeps the async context that it was made in, and so an earlier task. */
  ended(): Promise<void> {
    return new Promise((resolve) => (this.isOver ? resolve() : this.onEnd.push(resolve)));
  }
}

/** An edge of the graph: `from` cannot end, or may not, until `to` does. */
export class Wait {
  /** Whether it is known to close no cycle. A search for a cycle follows only such waits. */
  isCleared = false;
  /** The waits that close a cycle through this one. They are checked again when it is removed. */
  readonly suspects = new Set<Wait>();
  promise?: Promise<void>;
  skip?: () => void;
  refuse?: (error: Error) => void;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly from: Task,
    readonly to: Task,
    public kind: WaitKind,
  ) {
    from.outgoing.add(this);
    to.incoming.add(this);
  }

  /** Clears this wait, refuses it, or leaves it a suspect until the time is up. */
  check(isTimeUp = false): void {
    if (this.isCleared || !this.from.outgoing.has(this)) return;
    const cycle = findCycle(this);
    if (!cycle) {
      this.isCleared = true;
      return this.cancelTimer();
    }
    const optional = cycle.find(({ kind }) => kind === 'optional');
    if (optional) {
      optional.skip!();
      optional.remove();
      return this.check(isTimeUp);
    }
    // The last request in the cycle is the one that led to this wait.
    const request = cycle.filter(({ kind }) => kind !== 'required').pop();
    if (isTimeUp || request?.kind !== 'requested') {
      const labels = new Set([this.from.label, ...cycle.map(({ from }) => from.label)]);
      const message = `A plugin operation would wait for itself: ${[...labels].join(' -> ')}`;
      this.refuse!(codedError(Error, 'ERR_PLUGIN_CYCLE', message));
      return this.remove();
    }
    for (const wait of cycle) wait.suspects.add(this);
    // The timer holds the process open. In a deadlock nothing else may, and the promises must settle.
    this.timer ??= setTimeout(() => this.check(true), DEADLOCK_LIMIT);
  }

  remove(): void {
    this.from.outgoing.delete(this);
    this.to.incoming.delete(this);
    this.cancelTimer();
    for (const suspect of this.suspects) suspect.check();
  }

  /** The `clearTimeout` of Hermes throws for `undefined`. */
  private cancelTimer(): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
  }
}
