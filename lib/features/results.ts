import type { Collector } from '../core/frame.js';

/** Keeps every result. */
export function everyResult(): Collector {
  const results: unknown[] = [];
  return { outcome: results, take: (result) => (results.push(result), false) };
}

/** Ends the run at the first. */
export function oneResult(): Collector {
  return {
    outcome: undefined,
    take(result) {
      this.outcome = result;
      return true;
    },
  };
}
