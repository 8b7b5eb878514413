// `watch`: tells listeners of each callback that is added or removed.
import type { Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { descriptorOf, type Descriptor } from '../engine/callbacks/descriptors.js';
import { placed } from '../engine/chains/resolver.js';
import type { Registry } from '../engine/engine.js';
import { observe } from '../engine/observers.js';
import { callOrWarn } from '../util/unawaited.js';
import type { Batch } from './batch.js';

export type Change = 'added' | 'removed';

/** Hears of a callback that has been added or removed. */
export type Watcher = (change: Change, descriptor: Descriptor) => unknown;

/**
 * The watchers of one `Hooks`. Changes wait in a queue, so that one that a watcher makes is not heard
 * by the next watcher before the change that caused it.
 */
export class Watchers {
  /** Each in an object of its own, so that a function given twice is two watchers. */
  private readonly watchers = new Set<{ watcher: Watcher }>();
  private readonly queue: (() => void)[] = [];
  private isNotifying = false;
  private stopObserving: (() => void)[] = [];

  constructor(
    private readonly registries: Registry[],
    private readonly batch: Batch,
  ) {}

  /** Returns a function that stops the watching. */
  add(watcher: Watcher): () => void {
    if (this.watchers.size === 0) this.startObserving();
    const own = { watcher };
    this.watchers.add(own);
    return () => {
      if (!this.watchers.delete(own) || this.watchers.size > 0) return;
      for (const stop of this.stopObserving) stop();
    };
  }

  private startObserving(): void {
    this.stopObserving = this.registries.map((registry) =>
      observe(registry, {
        added: (name, entry) => this.enqueue('added', registry, name, entry),
        removed: (name, entry) => this.enqueue('removed', registry, name, entry),
      }),
    );
  }

  private enqueue(change: Change, registry: Registry, name: Key, entry: Entry): void {
    const descriptor = descriptorOf(registry.kind, name, entry);
    for (const own of this.watchers) {
      const { watcher } = own;
      this.queue.push(() => {
        if (!this.watchers.has(own)) return;
        // Not sooner, because a reload has to be whole before constraints can place its callbacks.
        const { priority } = placed(registry, name, entry);
        callOrWarn('A watch listener', () => watcher(change, { ...descriptor, priority }));
      });
    }
    this.batch.whenWhole(() => this.notify());
  }

  private notify(): void {
    if (this.isNotifying) return;
    this.isNotifying = true;
    try {
      for (const notification of this.queue) notification();
    } finally {
      this.queue.length = 0;
      this.isNotifying = false;
    }
  }
}
