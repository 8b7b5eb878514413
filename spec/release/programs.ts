// Random programs that mix the features. A program is a list of steps, which `player.cjs` carries out.
import fc from 'fast-check';

const oneOf = fc.constantFrom;
const weighted = (pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** An object with up to `most` of these fields. */
const someOf = (fields, most, least = 0) =>
  fc
    .array(
      fc.oneof(...Object.entries(fields).map(([key, value]) => fc.tuple(fc.constant(key), value))),
      {
        minLength: least,
        maxLength: most,
      },
    )
    .map(Object.fromEntries);

const [yes, either] = [fc.constant(true), oneOf(0, 1)];
const priority = oneOf(5, 10, 20);
const label = oneOf('x', 'y', 'scope0', 'scope1');
const options = weighted([
  [3, fc.constant({})],
  [
    2,
    someOf(
      {
        once: yes,
        times: oneOf(1, 2),
        skip: oneOf(1),
        acceptedArgs: oneOf(0, 1, 2),
        signal: either,
      },
      3,
      1,
    ),
  ],
  [
    2,
    someOf(
      {
        priority,
        id: oneOf('x', 'y'),
        context: either,
        before: label,
        after: label,
        signal: either,
        once: yes,
      },
      3,
      1,
    ),
  ],
]);

/** Features meet only if a program uses few names and callbacks, so each has one of these sets. */
const NAMES = [
  ['a'],
  ['a', 'b'],
  ['a', 'b', 'removeListener'],
  ['a', 'newListener', 'removeListener'],
  ['a', 'ALL'],
  ['a', 'ab', 'a*'],
  ['a', 'b', 'a*', 'ALL', 'removeListener'],
  ['a', 'error', 'errorMonitor', '*'],
  ['a', 'DESTRUCT'],
];

function programOver(names, callbacks) {
  const [name, fn] = [oneOf(...names), oneOf(...callbacks)];
  const plain = oneOf(...names.filter((each) => /^(a|b|ab|error)$/.test(each)));
  const on = oneOf('hooks', 'scope0', 'scope1');
  const step = (methods, fields = {}) =>
    fc.record({ op: oneOf(...methods.split(' ')), ...fields }, { noNullPrototype: true });

  const immediate = weighted([
    [
      10,
      step('on on on once once once prependListener prependOnceListener', { name, fn, options }),
    ],
    [7, step('addAction', { on, name, fn, options })],
    [3, step('addFilter addFilter add', { on, name, fn, options })],
    [3, step('off', { name, fn, options })],
    [
      2,
      step('removeAction removeFilter clear', {
        name,
        fn,
        options: someOf({ priority, id: label }, 1),
      }),
    ],
    [1, step('removeAllListeners removeAllActions removeAllFilters cancel', { name })],
    [2, step('abort disposeScope useRemover', { which: either })],
    [9, step('emit emit dispatch doAction collectResults firstResult', { name: plain })],
    [2, step('trigger applyFilters explain', { name: plain })],
    [
      3,
      step('dispatchAsync doActionAsync doActionParallel collectResultsAsync firstResultAsync', {
        name: plain,
      }),
    ],
    [1, step('triggerAsync applyFiltersAsync', { name: plain })],
    [
      2,
      step('rawListeners rawListeners listeners readEvents addRawAgain callRaw offRaw query', {
        name,
        fn,
      }),
    ],
    [
      2,
      step('defineAction defineAction defineAction defineFilter', {
        name: plain,
        options: fc.record({ renamedTo: plain }),
      }),
    ],
    [
      1,
      step('defineAction', {
        name: plain,
        options: someOf({ replay: yes, eager: yes, deprecated: yes }, 2, 1),
      }),
    ],
    [
      2,
      step('configure', {
        options: someOf(
          {
            onError: yes,
            strict: yes,
            keepValue: yes,
            eager: yes,
            defaultPriority: priority,
            maxDepth: oneOf(2),
            asyncContext: yes,
          },
          3,
          1,
        ),
      }),
    ],
    [1, step('watch trace intercept interceptAndSkip overrideOn overrideRemove')],
    [1, step('reset dispose removeEveryListener print print print settle settle settle')],
  ]);
  const any = weighted([
    [18, immediate],
    [2, step('whenCalled', { fn, step: immediate })],
    [1, step('whenAborted', { which: either, step: immediate })],
    [2, step('answer', { fn, how: oneOf('value', 'stop', 'throw', 'resolve', 'reject') })],
  ]);
  return fc.array(any, { minLength: 8, maxLength: 36, size: 'max' });
}

export const programs = fc.oneof(
  ...NAMES.flatMap((names) =>
    [[0], [0, 1], [0, 1, 2, 'pair']].map((fns) => programOver(names, fns)),
  ),
);

/** The programs that lack one step or one option of this one, or have an inner step in place of its outer one. */
export function* smallerThan(program) {
  for (let index = program.length - 1; index >= 0; index--) yield program.toSpliced(index, 1);
  for (const [index, step] of program.entries()) {
    if (step.step) yield program.with(index, step.step);
    const inner = step.step ?? step;
    for (const key of Object.keys(inner.options ?? {})) {
      const { [key]: dropped, ...options } = inner.options;
      yield program.with(
        index,
        step.step ? { ...step, step: { ...inner, options } } : { ...step, options },
      );
    }
  }
}
