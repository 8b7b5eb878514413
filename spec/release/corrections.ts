// The results that are meant to differ from the last release's. `explains` is given the steps of a
// program that differs, cut down until no step or option can go. `example` must still differ.

const isOnce = ({ op }) => op === 'once' || op === 'prependOnceListener';
const isHookAdd = ({ op }) => /^(addAction|addFilter|add)$/.test(op);
const isConstrained = ({ options }) => options?.before ?? options?.after;
/** Whether two different steps that pass these tests add one callback to one name. */
const addSame = (steps, first, second) =>
  steps.some(
    (a) =>
      first(a) && steps.some((b) => a !== b && second(b) && a.fn === b.fn && a.name === b.name),
  );

const step = (op, name, options = {}, more = {}) => ({
  op,
  name,
  options,
  fn: 0,
  on: 'hooks',
  ...more,
});

export const CORRECTIONS = [
  {
    reason: 'listeners, rawListeners and console.log show the order and the priorities of a run',
    example: [
      step('on', 'a', { after: 'x' }),
      step('on', 'a', { id: 'x' }, { fn: 1 }),
      step('listeners', 'a'),
    ],
    explains: (steps) =>
      steps.some(isConstrained) &&
      steps.some(({ op }) => /^(listeners|rawListeners|print)$|Raw/.test(op)),
  },
  {
    reason:
      'sharing a callback is refused if that closes a circle of constraints, which made runs crash',
    example: [
      step('addAction', 'a', { before: 'scope0' }),
      step('addAction', 'a', { before: 'scope1' }, { fn: 1 }),
      step('addAction', 'a', {}, { on: 'scope1' }),
      step('addAction', 'a', {}, { on: 'scope0', fn: 1 }),
    ],
    explains: (steps) =>
      steps.filter(isConstrained).length > 1 && addSame(steps, isConstrained, isHookAdd),
  },
  {
    reason: 'a run that starts during an abort does not call a callback of that signal',
    example: [
      { op: 'whenAborted', which: 0, step: step('emit', 'a') },
      step('on', 'a', { signal: 0 }),
      { op: 'abort', which: 0 },
    ],
    // The abort may also start a run by announcing the removal of a callback.
    explains: (steps) =>
      steps.some(({ op }) => op === 'abort') &&
      steps.some(({ op, name }) => op === 'whenAborted' || name === 'removeListener'),
  },
  {
    reason: "a shared callback gets its oldest registration's arguments on that one's last run too",
    example: [
      step('addAction', 'a', { once: true, acceptedArgs: 1 }),
      step('addAction', 'a'),
      step('emit', 'a'),
    ],
    explains: (steps) =>
      addSame(steps, ({ options }) => options?.once || options?.times, isHookAdd) &&
      steps.some(({ options }) => options?.acceptedArgs !== undefined),
  },
  {
    reason: 'addAction shares a once listener whether or not that has its wrapper yet',
    example: [step('once', 'ALL'), step('addAction', 'ALL')],
    explains: (steps) => addSame(steps, isOnce, isHookAdd),
  },
  {
    reason: 'a once listener on a renamed hook leaves through removeListener, as any other does',
    example: [
      step('on', 'removeListener', {}, { fn: 1 }),
      step('defineAction', 'a', { renamedTo: 'b' }),
      step('once', 'a'),
      step('emit', 'b'),
    ],
    explains: (steps) =>
      steps.some(
        (once) =>
          isOnce(once) && steps.some((each) => each.name === once.name && each.options?.renamedTo),
      ),
  },
];
