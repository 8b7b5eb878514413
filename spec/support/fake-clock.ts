import { nextTurn } from '.';

/** Replaces `setTimeout` and `performance.now` until it is disposed. As on Node, promises settle between one timer and the next. */
export function fakeClock() {
  const real = { setTimeout, clearTimeout };
  const timers = new Set<{ callback: () => void; due: number }>();
  let now = 0;
  performance.now = () => now;
  Object.assign(globalThis, {
    setTimeout(callback, delay = 0) {
      const timer = { callback, due: now + delay };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => timers.delete(timer) || real.clearTimeout(timer),
  });
  return {
    timers,
    async tick(milliseconds) {
      const end = now + milliseconds;
      for (;;) {
        await nextTurn();
        const [next] = [...timers].sort((a, b) => a.due - b.due);
        if (!next || next.due > end) break;
        timers.delete(next);
        now = next.due;
        next.callback();
      }
      if (end !== Infinity) now = end;
    },
    [Symbol.dispose]() {
      Object.assign(globalThis, real);
      delete performance.now;
    },
  };
}
