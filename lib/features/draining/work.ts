// The work in progress that `drainTimeout` waits for: calls of callbacks, async runs, and the
// functions of plugins.
import type { Entry } from '../../core/entry.js';
import type { Interceptor } from '../../core/interceptors.js';
import type { Run } from '../../core/run.js';
import { isShared, registrationsOf, type Owner } from '../../engine/callbacks/registration.js';
import type { Engine } from '../../engine/engine.js';
import { isThenable } from '../../util/thenables.js';
import { catchRejection, follow } from '../../util/unawaited.js';
import { carried, storeWith, type AsyncContext } from '../async-context.js';
import { isCollecting } from '../results.js';

/** One call, run or function. An async context may keep it for ever, so it refers to none of them. */
export class Work {
  isOver = false;
  private onEnd: (() => void)[] | undefined = undefined;

  /** `parent` is the call or function that started it. */
  constructor(public parent: Work | undefined) {}

  ended(): Promise<void> {
    return new Promise((resolve) => (this.isOver ? resolve() : (this.onEnd ??= []).push(resolve)));
  }

  end(): void {
    this.isOver = true;
    // In polling, each call starts the next. Links to finished ones would keep them all in memory.
    while (this.parent?.isOver) this.parent = this.parent.parent;
    for (const resolve of this.onEnd?.splice(0) ?? []) resolve();
  }
}

/** A call of a callback whose promise has not settled. */
export interface RunningCall {
  readonly run: Pick<Run, 'registry' | 'name'>;
  readonly entry: Entry;
  /** Those that the call is for. A shared callback has several. */
  readonly owners: Set<Owner | undefined>;
}

export class WorkInProgress {
  readonly calls = new Map<Work, RunningCall>();
  readonly runs = new Map<Run, Work>();
  readonly functions = new Set<Work>();
  asyncContext: AsyncContext | undefined = undefined;
  private onStack: Work | undefined = undefined;

  constructor(private readonly engine: Engine) {}

  /** Goes right around the callback, so that it sees the callback's own promise and no other. */
  readonly interceptor: Interceptor = (next) => (run, entry, self, args) => {
    // Read first, because the callback may remove itself.
    const owners = ownersOf(entry);
    const work = new Work(this.current());
    try {
      const result = this.enter(work, () => next(run, entry, self, args));
      // A filter that passes on the promise that it was given has no work of its own.
      if (Object(result) !== result || (run.isFilter && result === args[0])) return result;
      const follower = followResult(run, result, () => this.end(work));
      if (follower === undefined) return result;
      const { registry, name } = run;
      const call = { run: { registry, name }, entry, owners: new Set(owners) };
      if (!work.isOver) this.calls.set(work, call);
      return resultFor(run, result as object, follower);
    } finally {
      if (!this.calls.has(work)) work.end();
    }
  };

  /** Calls a function of a plugin. */
  trackFunction(call: () => Promise<void>): Promise<void> {
    const work = new Work(this.current());
    this.functions.add(work);
    return this.enter(work, call).finally(() => this.end(work));
  }

  onOpen(run: Run): void {
    this.runs.set(run, new Work(undefined));
  }

  onClose(run: Run): void {
    this.runs.get(run)?.end();
    this.runs.delete(run);
  }

  /** The unfinished calls and functions that led to the running code, as far as that is known. */
  callers(): Work[] {
    const callers: Work[] = [];
    for (let work = this.current(); work; work = work.parent) if (!work.isOver) callers.push(work);
    return callers;
  }

  /** Treats the callers as finished, and the runs that they are in. */
  endCallers(): void {
    const { top, carriedStep, failureWatcher } = this.engine;
    // An async run awaits `onError` too, but is off the stack while that is called.
    for (const innermost of [top ?? carriedStep?.()?.run, failureWatcher?.reportingFor])
      for (let run = innermost; run; run = run.parent) this.onClose(run);
    for (const work of this.callers()) this.end(work);
  }

  dropRuns(): void {
    for (const run of this.runs.keys()) this.onClose(run);
  }

  dropFunctions(): void {
    for (const work of this.functions) this.end(work);
  }

  end(work: Work): void {
    this.calls.delete(work);
    this.functions.delete(work);
    work.end();
  }

  private current(): Work | undefined {
    return this.onStack ?? carried<Work>(this.asyncContext, this);
  }

  private enter<Result>(work: Work, code: () => Result): Result {
    const { onStack, asyncContext: context } = this;
    this.onStack = work;
    try {
      return context ? (context.run(storeWith(context, this, work), code) as Result) : code();
    } finally {
      this.onStack = onStack;
    }
  }
}

function ownersOf(entry: Entry): (Owner | undefined)[] {
  const usedUp = isShared(entry.options) ? entry.options.usedUp : [];
  return [...registrationsOf(entry), ...usedUp].map(({ owner }) => owner);
}

/** Only an async run may call a `then` that is not a promise's, since that can start a lazy query. */
function followResult(
  run: Run,
  result: unknown,
  onSettled: () => void,
): Promise<unknown> | undefined {
  return follow(run.isAsync && isThenable(result) ? Promise.resolve(result) : result, onSettled);
}

/**
 * Watching a promise marks it as handled, so the run gets the follower, which can still reject unhandled.
 * But a caller needs the original if it has extra fields, as that of a child process does.
 */
function resultFor(run: Run, promise: object, follower: Promise<unknown>): unknown {
  const reachesCaller = !run.isAsync && (run.isFilter || isCollecting(run));
  if (!reachesCaller || Object.keys(promise).length === 0) return follower;
  catchRejection(follower, () => {});
  return promise;
}
