import { inspect } from 'node:util';
import { expect } from 'chai';
import { ALL, Hooks } from 'hookrail';
import { fail, timeless } from '../support';

const broken = new Error('broken');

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
