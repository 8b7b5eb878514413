import { inspect } from 'node:util';
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, stop } from 'hookrail';
import { fail, nextTurn, recorder, rejectionOf, thrownBy, timeless } from '../support';

const broken = new Error('broken');

describe('onError', () => {
  let hooks, reports;
  beforeEach(() => {
    reports = [];
    hooks = new Hooks({
      onError: (error, { name, id, owner }) => reports.push([error, name, id, owner]),
    });
  });

  it('reports the failure, keeps the value, and goes on', async () => {
    hooks.addFilter('price', (value) => value + 1);
    hooks.scope('plugin').addFilter('price', fail(broken), { id: 'bad' });
    hooks.addFilter('price', (value) => value * 2);
    expect([hooks.applyFilters('price', 1), await hooks.applyFiltersAsync('price', 2)]).to.eql([
      4, 6,
    ]);
    expect(reports).to.eql(Array(2).fill([broken, 'price', 'bad', 'plugin']));
  });

  it('reports a rejection in every kind of action run, awaited or not', async () => {
    const { log, note } = recorder();
    hooks.addAction('a', () => Promise.reject(broken));
    hooks.addAction('a', note('after'), 11);
    for (const method of ['doActionAsync', 'doActionParallel', 'doAction'])
      await hooks[method]('a');
    await nextTurn();
    expect([log.length, reports.length]).to.eql([3, 3]);
  });

  it('leaves emit to throw, as Node does', () => {
    const emitter = new EventEmitter({ hooks }).on('a', fail(broken));
    expect([thrownBy(() => emitter.emit('a')), reports]).to.eql([broken, []]);
  });

  it('ends the run if it throws itself', async () => {
    hooks = new Hooks({ onError: fail(broken) });
    hooks.addAction('a', fail('first'));
    expect([
      thrownBy(() => hooks.doAction('a')),
      await rejectionOf(hooks.doActionAsync('a')),
    ]).to.eql([broken, broken]);
    expect(hooks.doingAction()).to.be.false;
  });

  it('reports a cycle once, and does not enter it again from every level', async () => {
    for (const method of ['doAction', 'doActionAsync']) {
      for (const id of ['one', 'two']) hooks.addAction(method, () => hooks[method](method), { id });
      await hooks[method](method);
      expect(reports.splice(0).map(([error, , id]) => [error.code, id])).to.eql([
        ['ERR_HOOK_RECURSION', 'one'],
        ['ERR_HOOK_RECURSION', 'two'],
      ]);
    }
  });
});

describe('trace', () => {
  let hooks, records, stopTracing;
  beforeEach(() => {
    hooks = new Hooks();
    records = [];
    stopTracing = hooks.trace((record) => records.push(record));
  });

  it('reports the descriptor, input, output and duration of each callback, until stopped', () => {
    const callback = (value) => value * 2;
    hooks.scope('me').addFilter('a', callback, { id: 'double' });
    hooks.applyFilters('a', 2, 'extra');
    stopTracing();
    hooks.applyFilters('a', 3);
    const [{ durationMs, ...record }, ...others] = records;
    expect(record).to.eql({
      kind: 'filter',
      name: 'a',
      callback,
      priority: 10,
      id: 'double',
      owner: 'me',
      input: 2,
      output: 4,
      error: undefined,
    });
    expect([Number.isFinite(durationMs), others]).to.eql([true, []]);
  });

  it("reports an action's arguments, an error, an awaited result and a final value", async () => {
    hooks.addAction('a', fail(broken));
    hooks.addFilter('a', async () => 'awaited');
    hooks.addFilter('a', () => stop('final'));
    thrownBy(() => hooks.doAction('a', 1, 2));
    await hooks.applyFiltersAsync('a', 'start');
    expect(records.map(({ input, output, error }) => [input, output, error])).to.eql([
      [[1, 2], undefined, broken],
      ['start', 'awaited', undefined],
      ['awaited', 'final', undefined],
    ]);
  });

  it('does not report emit, and refuses what is not a function', () => {
    new EventEmitter({ hooks }).on('a', () => {}).emit('a');
    expect([records, thrownBy(() => hooks.trace()).code]).to.eql([[], 'ERR_INVALID_ARG_TYPE']);
  });
});

describe('explain', () => {
  const linesOf = (explanation) => timeless(inspect(explanation)).split('\n');

  it('returns the value and the steps of this run alone', () => {
    const hooks = new Hooks();
    hooks.addFilter(['a', 'nested'], (value) => value + 1);
    hooks.addFilter('a', (value) => hooks.applyFilters('nested', value) * 2);
    hooks.addFilter(ALL, () => {});
    const { value, steps } = hooks.explain('a', 1);
    expect([value, steps.map(({ input, output }) => [input, output])]).to.eql([
      6,
      [
        [1, 2],
        [2, 6],
      ],
    ]);
  });

  it('prints as a table', () => {
    const hooks = new Hooks({ onError() {} });
    hooks
      .scope('members')
      .addFilter('price', (value) => value * 0.9, { id: 'discount', priority: 5 });
    hooks.addFilter('price', fail(broken));
    hooks.addFilter('price', [Math, 'round'], 100);
    const explanation = hooks.explain('price', 25);
    expect(linesOf(explanation)).to.eql([
      'priority  callback      owner    before  after',
      '       5  discount      members  25      22.5',
      '      10  (anonymous)   -        22.5    threw Error: broken',
      '     100  Object.round  -        22.5    23',
      'result: 23',
    ]);
    expect([String(explanation), Object.keys(explanation)]).to.eql([
      inspect(explanation),
      ['value', 'steps'],
    ]);
    expect(linesOf(hooks.explain('other', 1))).to.eql(['no filters ran', 'result: 1']);
  });

  it('cuts long values short at their difference, and prints any value on one line', () => {
    const hooks = new Hooks();
    const circular = {};
    circular.self = circular;
    const outputs = [
      `${'x'.repeat(200)}\nend`,
      circular,
      5n,
      new Map([[1, 2]]),
      Symbol('a\nb'),
      linesOf,
    ];
    outputs.forEach((output) => hooks.addFilter('a', () => output));
    const lines = linesOf(hooks.explain('a', 'x'.repeat(200)));
    expect(lines).to.have.length(outputs.length + 2);
    expect(lines[1]).to.include('…xxxxxxxx"').and.include('…xxxxxxxx\\nend"');
    expect(Math.max(...lines.map((line) => line.length))).to.be.below(100);
  });
});
