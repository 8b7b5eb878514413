import { inspect } from 'node:util';
import { expect } from 'chai';
import { ALL, Hooks } from 'hookrail';
import { fail, nextTurn, range, rejectionOf, timeless } from '../support';

const broken = new Error('broken');
const linesOf = (explanation) => timeless(inspect(explanation)).split('\n');

describe('explain', () => {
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

  it('leaves out the steps of a nested run of the same hook', () => {
    const hooks = new Hooks();
    hooks.addFilter('a', (value) => (value < 2 ? hooks.applyFilters('a', value + 1) : value));
    expect(hooks.explain('a', 0).steps.map(({ input, output }) => [input, output])).to.eql([
      [0, 2],
    ]);
  });

  it('names a pair by its class, or by Object if it has none', () => {
    const hooks = new Hooks();
    hooks.addFilter('a', [Number, 'parseInt']);
    hooks.addFilter('a', [Object.assign(Object.create(null), { keep: String }), 'keep']);
    expect(String(hooks.explain('a', '1'))).to.match(/Number.parseInt.*\n.*Object.keep/);
  });
});

for (const method of ['explain', 'explainAsync']) {
  describe(`the table of ${method}`, () => {
    it('shows each value as it was at that step, although it is changed in place', async () => {
      const hooks = new Hooks({ keepValue: true });
      hooks.addFilter(ALL, () => {});
      hooks.addFilter('list', (list) => (list.push(1), list), { id: 'one' });
      hooks.addFilter('list', (list) => void list.push(2), { id: 'two' });
      const explanation = await hooks[method]('list', []);
      explanation.value.push('later');
      expect(linesOf(explanation)).to.eql([
        'priority  callback  owner  before  after',
        '      10  one       -      []      [1]',
        '      10  two       -      [1]     [1,2]',
        'result: [1,2]',
      ]);
    });

    const padding = 'x'.repeat(100);
    class Post {
      title = 'old';
      toJSON = () => 'a post';
    }
    const circular = () => {
      const friends = range(30).map(() => ({ padding, title: 'old' }));
      for (const each of friends) each.friends = friends;
      return friends[0];
    };
    const retitle = (value) => (value.title = 'NEW');
    const CHANGES = {
      'a value that refers to itself': [circular, (value) => retitle(value.friends[29])],
      'a Map in an object': [() => ({ padding, map: new Map() }), ({ map }) => map.set(1n, 'NEW')],
      'a Set in a Map': [() => new Map([[1, new Set()]]), (map) => map.get(1).add('NEW')],
      'an instance with toJSON': [() => [new Post()], ([post]) => retitle(post)],
      'an error': [() => new Error('broken'), retitle],
      'search parameters': [() => new URLSearchParams(), (query) => query.set('q', 'NEW')],
    };
    for (const [title, [make, change]] of Object.entries(CHANGES)) {
      it(`shows a change inside ${title}`, async () => {
        const hooks = new Hooks();
        hooks.addFilter('a', (value) => (change(value), value));
        const [, row] = linesOf(await hooks[method]('a', make()));
        expect(row.match(/NEW/g)).to.have.length(1);
      });
    }

    it('calls no getter of the value, of its class or of an error', async () => {
      const read = [];
      const getters = (...keys) =>
        Object.fromEntries(
          keys.map((key) => [key, { enumerable: true, get: () => read.push(key) }]),
        );
      class Request {}
      class Failure extends Error {}
      Object.defineProperties(Request.prototype, getters('body', 'toJSON', Symbol.toStringTag));
      Object.defineProperties(Failure.prototype, getters('message', 'name'));
      const hooks = new Hooks();
      hooks.addFilter('a', (value) => value);
      const value = [Object.defineProperties({}, getters('own')), new Request(), new Failure()];
      const [, row] = linesOf(await hooks[method]('a', value));
      expect(row).to.include('[{"own":[Getter]},{},Error]');
      expect(read).to.eql([]);
    });

    it('shows the message of a DOMException', async () => {
      const explanation = await new Hooks()[method]('a', new DOMException('late', 'AbortError'));
      expect(linesOf(explanation)[1]).to.equal('result: AbortError: late');
    });

    it('does not use up an iterator', async () => {
      const hooks = new Hooks();
      hooks.addFilter('a', (value) => value);
      expect([...(await hooks[method]('a', [1, 2].values())).value]).to.eql([1, 2]);
    });
  });
}

describe('explainAsync', () => {
  it('awaits each filter, and records its own run only while others overlap or nest', async () => {
    const hooks = new Hooks();
    hooks.addFilter('a', async (value) => (await nextTurn(), value + 1));
    hooks.addFilter('a', (value) =>
      value < 100 ? hooks.applyFiltersAsync('a', value * 100) : value,
    );
    const [first, plain, second] = await Promise.all([
      hooks.explainAsync('a', 1),
      hooks.applyFiltersAsync('a', 2),
      hooks.explainAsync('a', 3),
    ]);
    const pathOf = ({ steps }) => steps.flatMap(({ input, output }) => [input, output]);
    expect([first.value, plain, second.value]).to.eql([201, 301, 401]);
    expect([pathOf(first), pathOf(second)]).to.eql([
      [1, 2, 2, 201],
      [3, 4, 4, 401],
    ]);
  });

  it('shows a rejection that onError took, and is rejected by any other', async () => {
    const hooks = new Hooks();
    hooks.addFilter('a', () => Promise.reject(broken));
    expect(await rejectionOf(hooks.explainAsync('a', 1))).to.equal(broken);
    hooks.configure({ onError() {} });
    expect(linesOf(await hooks.explainAsync('a', 1))[1]).to.include('threw Error: broken');
  });

  it('counts as a run, even with no filters, and rejects for a bad name', async () => {
    const hooks = new Hooks();
    expect(linesOf(await hooks.explainAsync('a', 1))).to.eql(['no filters ran', 'result: 1']);
    expect(hooks.didFilter('a')).to.equal(1);
    expect((await rejectionOf(hooks.explainAsync(null))).code).to.equal('ERR_INVALID_ARG_TYPE');
  });
});
