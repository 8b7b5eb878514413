// How a `Hooks` ends its plugins when it is reset or disposed, whichever `Plugins` they belong to.
import type { Drain } from '../features/draining/drain.js';

/** The clean-ups of one scope of a plugin, while they run. */
export interface Cleaning {
  readonly done: Promise<void>;
  /** Whether the running code is one of them. */
  isCaller(): boolean;
}

/** A plugin that has a scope. */
export interface LivePlugin {
  /** The plugins that require it. */
  readonly dependents: ReadonlySet<LivePlugin>;
  /** Higher for a plugin that started later. */
  readonly startNumber: number;
  /** With `drains`, its clean-ups wait for its running calls. */
  switchOff(drains: boolean): void;
}

/** How many times a shutdown stops one plugin, so that one which keeps restarting cannot block it. */
const MOST_STOPS = 10;

export class Shutdown {
  /** One listener for each `Plugins` in use. It cancels the starts that are pending. */
  readonly onReset = new Set<() => void>();
  /** In the order that they started. */
  readonly plugins = new Set<LivePlugin>();
  readonly cleanings = new Set<Cleaning>();

  /** Ends every plugin, and waits for nothing. */
  endAll(drain: Drain | undefined): void {
    for (const cancel of this.onReset) cancel();
    drain?.stopWaiting();
    for (const plugin of this.inEndingOrder()) plugin.switchOff(/* drains */ false);
  }

  /**
   * Ends each plugin once the clean-ups of the earlier ones are done, and then calls `reset`.
   * If `dispose()` has cut it short, the hooks may be in use again, so it only waits for clean-ups.
   */
  async endInTurn(
    drain: Drain | undefined,
    reset: () => void,
    isCutShort: () => boolean,
  ): Promise<void> {
    if (!isCutShort()) for (const cancel of this.onReset) cancel();
    const plugins = this.inEndingOrder();
    while (!isCutShort()) {
      const busy = this.firstCleaning() ?? drain?.waitForFunctions();
      if (busy) {
        await busy;
        continue;
      }
      const plugin = plugins.next().value;
      if (plugin) plugin.switchOff(/* drains */ true);
      else {
        drain?.endShutdown();
        reset();
        break;
      }
    }
    for (const { done } of this.cleanings) await done;
  }

  /** Whether `dispose()` takes over from a `disposeAsync()` that is waiting for `awaited`. */
  shouldCutShort(awaited: 'actions' | 'plugins' | undefined): boolean {
    if (awaited === undefined || this.isCallerCleaning()) return false;
    // With no plugin left to end, async `DESTRUCT` actions still run one by one.
    return awaited === 'plugins' || this.plugins.size + this.cleanings.size > 0;
  }

  isCallerCleaning(): boolean {
    return [...this.cleanings].some((cleaning) => cleaning.isCaller());
  }

  private firstCleaning(): Promise<void> | undefined {
    return this.cleanings.values().next().value?.done;
  }

  /**
   * The last started first, but each after those that require it. Plugins may start and reload while
   * a shutdown waits, so the next one is chosen only when it is asked for.
   */
  private *inEndingOrder(): Generator<LivePlugin, undefined> {
    const stops = new Map<LivePlugin, number>();
    const isLeft = (plugin: LivePlugin): boolean =>
      this.plugins.has(plugin) && stops.get(plugin) !== MOST_STOPS;
    for (let stack; (stack = [...this.plugins].filter(isLeft)).length > 0;) {
      while (stack.length > 0) {
        const plugin = stack.pop()!;
        if (!isLeft(plugin)) continue;
        const dependents = [...plugin.dependents].filter(isLeft).sort(byStart);
        if (dependents.length > 0) for (const each of [plugin, ...dependents]) stack.push(each);
        else {
          stops.set(plugin, (stops.get(plugin) ?? 0) + 1);
          yield plugin;
        }
      }
    }
    return undefined;
  }
}

const byStart = (a: LivePlugin, b: LivePlugin): number => a.startNumber - b.startNumber;
