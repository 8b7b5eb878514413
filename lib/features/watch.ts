import type { Core } from '../core/core.js';
import { descriptorOf, type Descriptor } from './descriptors.js';
import { callOrWarn } from './unawaited.js';

/** Hears of a callback that has been added or removed. */
export type Watcher = (change: 'added' | 'removed', descriptor: Descriptor) => unknown;

/** Returns a function that stops the watching. */
export function watch(core: Core, watcher: Watcher): () => void {
  let isWatching = true;
  const tell: Watcher = (change, descriptor) =>
    isWatching && callOrWarn('A watch listener', () => watcher(change, descriptor));
  const stops = [core.action, core.filter].map((registry) =>
    registry.observe({
      added: (name, entry) =>
        tell('added', descriptorOf(registry.kind, name, registry.placed(name, entry))),
      removed: (name, entry) => tell('removed', descriptorOf(registry.kind, name, entry)),
    }),
  );
  return () => {
    isWatching = false;
    for (const stop of stops) stop();
  };
}
