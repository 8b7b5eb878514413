// The `drainTimeout` option: work in progress may finish before what it uses is closed.
import { now } from '#host';
import { codedError } from '../../core/errors.js';
import { messageAbout, descriptorIn } from '../../engine/callbacks/descriptors.js';
import type { Descriptor } from '../../engine/callbacks/descriptors.js';
import type { Owner } from '../../engine/callbacks/registration.js';
import type { Engine } from '../../engine/engine.js';
import type { AsyncContext } from '../async-context.js';
import { WorkInProgress, type RunningCall, type Work } from './work.js';

/**
 * A shutdown also waits for the work that began while it waited, but only so many times over.
 * Steady traffic would otherwise use up the time that the plugins need for their own calls.
 */
const MOST_ROUNDS = 3;

/** The time that one operation, or one shutdown, may spend waiting. Waits that overlap count once. */
class Budget {
  private openWaits = 0;
  private countedUntil = 0;

  constructor(public left: number) {}

  /** Deducts the time spent so far, as a wait begins or ends. */
  update(change: 1 | -1): void {
    const time = now();
    if (this.openWaits > 0) this.left = Math.max(0, this.left - (time - this.countedUntil));
    this.countedUntil = time;
    this.openWaits += change;
  }
}

export class Drain {
  readonly work: WorkInProgress;
  /** The option. Without it nothing waits. */
  private timeout: number | undefined = undefined;
  private shutdownBudget: Budget | undefined = undefined;
  /** For each wait, the function that ends it. */
  private readonly waits = new Set<() => void>();

  constructor(
    private readonly engine: Engine,
    private readonly report: (error: Error, descriptor: Descriptor) => void,
  ) {
    this.work = new WorkInProgress(engine);
  }

  configure(timeout: number | undefined, asyncContext: AsyncContext | undefined): void {
    const { work } = this;
    this.timeout = timeout;
    work.asyncContext = asyncContext;
    this.engine.asyncRunObserver = timeout === undefined ? undefined : work;
    // Without the observer, the open runs would never be seen to close.
    if (timeout === undefined) work.dropRuns();
  }

  /**
   * Calls `done` once an owner has no running call, which may be at once. `waitFor` waits for one
   * call, and may let it off before it has ended.
   */
  waitForCalls(owner: Owner, waitFor: (call: Work) => Promise<void>, done: () => void): void {
    const letOff = new Set<Work>();
    const running = (): [Work, RunningCall][] =>
      [...this.work.calls].filter(([work, { owners }]) => owners.has(owner) && !letOff.has(work));
    const giveUp = (): void => {
      for (const [work, call] of running()) {
        // The other owners of a shared callback still wait for it.
        call.owners.delete(owner);
        if (call.owners.size === 0) this.work.end(work);
        this.reportTimeout(call, { owner: owner.label });
      }
    };
    const pending = (): Promise<unknown>[] =>
      running().map(([work]) => waitFor(work).then(() => letOff.add(work)));
    this.wait(pending, giveUp, done);
  }

  /** From now until `endShutdown`, all waits share one budget. Gives a promise if there is work. */
  beginShutdown(): Promise<void> | undefined {
    if (this.timeout === undefined) return undefined;
    this.shutdownBudget = new Budget(this.timeout);
    const { calls, runs, functions } = this.work;
    let rounds = 0;
    const inProgress = (): Work[] =>
      rounds++ < MOST_ROUNDS ? [...calls.keys(), ...runs.values(), ...functions] : [];
    return this.waitForWork(inProgress, () => {
      this.work.dropRuns();
      for (const [work, call] of [...calls]) {
        this.work.end(work);
        this.reportTimeout(call);
      }
    });
  }

  /** Gives a promise if a function of a plugin is in progress. */
  waitForFunctions(): Promise<void> | undefined {
    return this.waitForWork(() => [...this.work.functions]);
  }

  endShutdown(): void {
    this.shutdownBudget = undefined;
  }

  /** Ends every wait at once, and reports nothing. */
  stopWaiting(): void {
    // A shutdown that is under way would otherwise start a new wait for the functions.
    if (this.shutdownBudget) this.work.dropFunctions();
    this.endShutdown();
    for (const finish of this.waits) finish();
  }

  /** `wait` as a promise. Gives none if there is nothing to wait for, so that the caller can go on at once. */
  private waitForWork(inProgress: () => Work[], giveUp?: () => void): Promise<void> | undefined {
    let isDone = false;
    const promise = new Promise<void>((resolve) =>
      this.wait(
        () => inProgress().map((work) => work.ended()),
        () => (this.work.dropFunctions(), giveUp?.()),
        () => ((isDone = true), resolve()),
      ),
    );
    return isDone ? undefined : promise;
  }

  /** Calls `done` when nothing is `pending` any more, or after `giveUp` when the time is up. */
  private wait(pending: () => Promise<unknown>[], giveUp: () => void, done: () => void): void {
    const first = this.timeout === undefined ? [] : pending();
    if (first.length === 0) return done();
    const budget = this.shutdownBudget ?? new Budget(this.timeout!);
    budget.update(1);
    const onTimeUp = (): void => {
      budget.left = 0;
      giveUp();
      finish();
    };
    const timer = budget.left === Infinity ? undefined : setTimeout(onTimeUp, budget.left);
    const finish = (): void => {
      if (!this.waits.delete(finish)) return;
      if (timer !== undefined) clearTimeout(timer);
      budget.update(-1);
      done();
    };
    const awaitAll = (promises: Promise<unknown>[]): void => {
      if (promises.length === 0) return finish();
      void Promise.all(promises).then(() => this.waits.has(finish) && awaitAll(pending()));
    };
    this.waits.add(finish);
    awaitAll(first);
  }

  private reportTimeout({ run, entry }: RunningCall, blamed?: { owner: unknown }): void {
    const descriptor = { ...descriptorIn(run, entry), ...blamed };
    const message = `${messageAbout(descriptor, run.name)} did not finish within drainTimeout`;
    this.report(codedError(Error, 'ERR_HOOK_TIMEOUT', message), descriptor);
  }
}
