// The statics `getMaxListeners` and `setMaxListeners`, and the defaults that they fall back on.
import { numberFrom } from '../../util/checks.js';
import { checkSource, has, type Source } from './listeners.js';

export const ownDefaults = { defaultMaxListeners: 10, captureRejections: false };

/** An `EventTarget` has no limit here, so the one that it is given is only remembered. */
const targetLimits = new WeakMap<Source, number>();

export function getMaxListeners(source: Source): unknown {
  checkSource(source, 'getMaxListeners');
  // As on Node, a signal starts without a limit.
  const initial = 'aborted' in source ? 0 : ownDefaults.defaultMaxListeners;
  return source.getMaxListeners?.() ?? targetLimits.get(source) ?? initial;
}

export function setMaxListeners(
  limit: number = ownDefaults.defaultMaxListeners,
  ...sources: Source[]
): void {
  numberFrom(0)(limit, 'setMaxListeners');
  // All are checked first, so that a bad call changes nothing.
  for (const source of sources) checkSource(source, 'setMaxListeners');
  if (sources.length === 0) ownDefaults.defaultMaxListeners = limit;
  for (const source of sources) {
    if (has(source, 'setMaxListeners')) source.setMaxListeners!(limit);
    else targetLimits.set(source, limit);
  }
}
