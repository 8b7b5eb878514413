// The `replay` setting: a callback that is added after a run of its action is still called for that run.
// That call is a run of its own, so interceptors, `current()` and `maxDepth` apply to it.
import { NO_ENTRIES } from '../core/chain.js';
import { isRemoved, type Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { callOnStack } from '../core/run-async.js';
import { closeRun } from '../core/run-stack.js';
import { runSync } from '../core/run-sync.js';
import { openRun, type Run } from '../core/run.js';
import { descriptorOf, type Descriptor } from '../engine/callbacks/descriptors.js';
import { isOnceListener } from '../engine/callbacks/once-forms.js';
import { registrationOf } from '../engine/callbacks/registration.js';
import { placed, resolverOf } from '../engine/chains/resolver.js';
import type { Registry } from '../engine/engine.js';
import { LAST, observe, type Observer } from '../engine/observers.js';
import { isCallingAll } from '../engine/runs/all.js';
import { matchers } from '../engine/special-names.js';
import { callEach } from '../util/failures.js';
import { callOrWarn, warnIfRejected } from '../util/unawaited.js';
import type { Batch } from './batch.js';
import { isCollecting } from './results.js';

const WHAT = 'A replayed callback';

/** What is kept of the last run of a hook. */
interface LastRun extends Pick<Run, 'name' | 'self' | 'args' | 'isAsync' | 'onResult'> {
  /** While it is in progress: the run, and the scoped callbacks of its hook that were removed meanwhile. */
  open: { run: Run; removed: Descriptor[] } | undefined;
}

/** A replay that waits for a microtask. */
interface Delayed {
  readonly entry: Entry;
  readonly last: LastRun;
}

export class Replays implements Observer {
  readonly order = LAST;
  private readonly names = new Set<Key>();
  private readonly lastRuns = new Map<Key, LastRun>();
  private readonly delayed = new Set<Delayed>();

  constructor(
    private readonly registry: Registry,
    private readonly batch: Batch,
    private readonly hasOnError: () => boolean,
  ) {
    observe(registry, this);
  }

  set(name: Key, replays: boolean): void {
    if (replays) return void this.names.add(name);
    this.names.delete(name);
    this.lastRuns.delete(name);
  }

  reset(): void {
    this.lastRuns.clear();
  }

  /** A delayed replay must not be overtaken by a later run or add of its name. */
  beforeUse(name: Key): void {
    if (this.delayed.size === 0) return;
    const runs = this.runsJoinedBy(name);
    for (const each of this.delayed) if (runs.includes(each.last)) this.finish(each);
  }

  follows(name: Key): boolean {
    return this.names.has(name);
  }

  onOpen(run: Run): void {
    const { name, self, args, isAsync } = run;
    if (!this.follows(name)) return;
    const open = { run, removed: [] };
    this.lastRuns.set(name, { name, self, args, isAsync, onResult: undefined, open });
  }

  onClose(run: Run): void {
    const last = this.lastRuns.get(run.name);
    if (last?.open?.run !== run) return;
    last.open = undefined;
    // An emitter that captures rejections also captures those of a replay.
    if (!isCollecting(run)) last.onResult = run.onResult;
  }

  added(name: Key, entry: Entry): void {
    this.beforeUse(name);
    if (!this.batch.isOpen) return this.replayAll(name, entry, false);
    // Nobody is there to catch what a reloaded callback throws.
    this.batch.whenWhole(() => callOrWarn(WHAT, () => this.replayAll(name, entry, true)));
  }

  removed(name: Key, entry: Entry): void {
    const descriptor = descriptorOf('action', name, entry);
    if (descriptor.owner === undefined) return;
    for (const { open } of this.runsJoinedBy(name)) open?.removed.push(descriptor);
  }

  private replayAll(name: Key, entry: Entry, isReload: boolean): void {
    callEach(this.runsJoinedBy(name), (last) => {
      const { open } = last;
      if (open && willReach(open.run, placed(this.registry, name, entry))) return;
      // The run in progress has called the old version of this callback, or is about to.
      if (open && isReload && open.removed.some((old) => isVersionOf(old, entry))) return;
      if (isOnceListener(entry)) this.delay({ entry, last });
      else this.replay(entry, last);
    });
  }

  /** Node's `once(emitter, name)` adds an `error` listener after this one, and must be able to remove it. */
  private delay(delayed: Delayed): void {
    this.delayed.add(delayed);
    void Promise.resolve().then(() => this.finish(delayed));
  }

  private finish(delayed: Delayed): void {
    if (!this.delayed.delete(delayed)) return;
    callOrWarn(WHAT, () => this.replay(delayed.entry, delayed.last));
  }

  /** Throws what the callback throws at once, unless `onError` takes it. A later failure is a warning. */
  private replay(entry: Entry, { name, self, args, isAsync, onResult }: LastRun): void {
    if (isRemoved(entry)) return;
    const run = openRun(this.registry, name, NO_ENTRIES, self, args, isAsync);
    if (isAsync) return replayAsync(run, entry);
    // Given in this way, the entry is all that the run calls, whatever is added meanwhile.
    run.resume = () => {
      run.resume = undefined;
      return entry;
    };
    run.onResult = onResult;
    if (!this.hasOnError()) run.onResult ??= (_, result) => warnIfRejected(WHAT, result);
    runSync(run);
  }

  private runsJoinedBy(name: Key): LastRun[] {
    const { sources } = resolverOf(this.registry);
    // The sources forget a pattern with its last callback, before we hear of that removal.
    const matches = (hook: Key): boolean =>
      typeof hook === 'string' && !!matchers.get(name as symbol)?.(hook);
    const joins = (hook: Key): boolean =>
      hook === name || matches(hook) || sources.of(hook).includes(name);
    const hooks = sources.has(name) ? [...this.lastRuns.keys()].filter(joins) : [name];
    return hooks.flatMap((hook) => this.lastRuns.get(hook) ?? []);
  }
}

/** Not by `runAsync`, which would turn a throw into a rejection. */
function replayAsync(run: Run, entry: Entry): void {
  let result;
  try {
    result = callOnStack(run, (run.entry = entry));
  } catch (error) {
    closeRun(run);
    throw error;
  }
  warnIfRejected(
    WHAT,
    Promise.resolve(result).finally(() => closeRun(run)),
  );
}

/** Whether a run in progress has yet to come to this entry's priority. */
function willReach(run: Run, { priority }: Entry): boolean {
  return !run.entry || isCallingAll(run) || run.entry.priority < priority;
}

function isVersionOf({ owner, priority }: Descriptor, entry: Entry): boolean {
  return owner === registrationOf(entry)?.owner?.label && priority === entry.priority;
}
