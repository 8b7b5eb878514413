// The runs in progress of `overlap.spec.ts`, and the rules for the scopes whose callbacks they call.
import fc from 'fast-check';
import { EventEmitter } from 'hookrail';
import { hang } from '../support';

export const DRAIN_TIMEOUT = 50;

export const trafficPlan = fc.record({
  /** When each run starts, and how. */
  runs: fc.array(
    fc.tuple(fc.nat(12), fc.constantFrom('emit', 'doAction', 'doActionAsync', 'doActionParallel')),
    { minLength: 10, maxLength: 20 },
  ),
  /** How many milliseconds each call takes. */
  durations: fc.array(fc.constantFrom(0, 1, 1, 2, 2, 3, 3, 5, 5, Infinity), {
    minLength: 30,
    maxLength: 60,
  }),
});

export function createTraffic(plan, { hooks, plugins, drains, faults, totals }) {
  const emitter = new EventEmitter({ hooks });
  const durations = [...plan.durations];
  const scopes = [];
  let pending = 0;

  function work(record) {
    if (record.isClosing) faults.push(`${record.name} was called after it began to clean up`);
    const duration = durations.pop();
    if (!duration) return undefined;
    record.running++;
    // A run that awaited this would never end.
    if (duration === Infinity && hooks.current() === undefined) return hang();
    return new Promise((resolve) =>
      setTimeout(resolve, Math.min(duration, 2 * DRAIN_TIMEOUT)),
    ).then(() => void record.running--);
  }

  function beginCleanups(record) {
    const { name, running, lastSeenLive } = record;
    record.isClosing = true;
    const isTimeUp = performance.now() - lastSeenLive >= DRAIN_TIMEOUT;
    if (running > 0) totals.closedBesideCall++;
    if (running > 0 && drains && !isTimeUp) faults.push(`${name} cleaned up beside a running call`);
    // After a reload, the other version serves the dependents.
    if (plugins.isActive(name)) return;
    for (const other of scopes)
      if (other.requires.includes(name) && !other.isClosed)
        faults.push(`${name} cleaned up before ${other.name}, which requires it`);
  }

  // A wait begins when the callbacks go, or else with the shutdown.
  let shutdownTime = Infinity;
  hooks.watch((change, { callback }) => {
    const record = scopes.find((each) => each.callback === callback);
    if (record && change === 'removed')
      record.lastSeenLive = Math.min(performance.now(), shutdownTime);
  });

  return {
    /** Adds a callback to the scope, and clean-ups around those that `deferOthers` adds. */
    join({ name, requires }, scope, deferOthers) {
      const record = {
        name,
        requires,
        running: 0,
        lastSeenLive: Infinity,
        callback: () => work(record),
      };
      scopes.push(record);
      scope.addAction('work', record.callback);
      scope.defer(() => void (record.isClosed = true));
      deferOthers();
      scope.defer(() => beginCleanups(record));
    },
    start() {
      for (const [time, method] of plan.runs) {
        setTimeout(async () => {
          pending++;
          await (method === 'emit' ? emitter : hooks)[method]('work');
          pending--;
        }, time);
      }
    },
    noteShutdown: () => void (shutdownTime = performance.now()),
    pending: () => pending,
  };
}
