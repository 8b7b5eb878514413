// `watch`: tells a listener of each callback that is added or removed.
import type { Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import type { Registry } from '../core/registry.js';
import type { Batch } from './batch.js';
import { descriptorOf, type Descriptor } from './descriptors.js';
import { observe } from './observers.js';
import { placed } from './resolver/resolver.js';
import { callOrWarn } from './unawaited.js';

/** Hears of a callback that has been added or removed. */
export type Watcher = (change: 'added' | 'removed', descriptor: Descriptor) => unknown;

/** Returns a function that stops the watching. */
export function watch(registries: Registry[], batch: Batch, watcher: Watcher): () => void {
  let isWatching = true;
  const stops = registries.map((registry) => {
    const notify = (change: 'added' | 'removed', name: Key, entry: Entry): void =>
      batch.whenWhole(() => {
        if (!isWatching) return;
        const descriptor = descriptorOf(registry.kind, name, placed(registry, name, entry));
        callOrWarn('A watch listener', () => watcher(change, descriptor));
      });
    return observe(registry, {
      added: (name, entry) => notify('added', name, entry),
      removed: (name, entry) => notify('removed', name, entry),
    });
  });
  return () => {
    isWatching = false;
    for (const stop of stops) stop();
  };
}
