import { expect } from 'chai';
import { ALL, pattern, stop } from 'hookrail';
import { fail, isolated, recorder } from '../support';

const broken = new Error('broken');
let hooks, reports, log;
const fresh = () => {
  ({ hooks, reports } = isolated());
  ({ log } = recorder());
};

for (const [suffix, wrap] of [
  ['', (result) => result],
  ['Async', async (result) => result],
]) {
  describe(`collectResults${suffix} and firstResult${suffix}`, () => {
    const both = async () => [
      await hooks[`collectResults${suffix}`]('a', 5),
      await hooks[`firstResult${suffix}`]('a', 5),
    ];
    const give = (...results) =>
      results.forEach((result) => hooks.addAction('a', () => wrap(result)));
    beforeEach(fresh);

    it('take every value but undefined for a result, and no failure, and nothing from ALL', async () => {
      expect(await both()).to.eql([[], undefined]);
      hooks.addAction(ALL, () => 'ignored');
      hooks.addAction('a', fail(broken));
      give(undefined, null, 0, false);
      hooks.addAction(pattern('*'), (name, number) => (log.push(hooks.current()), number));
      expect([await both(), log, reports.length, hooks.didAction('a')]).to.eql([
        [[null, 0, false, 5], null],
        ['a'],
        2,
        4,
      ]);
      expect(hooks.doAction('a')).to.be.true;
    });

    it('end at stop, with its value if it has one', async () => {
      give(stop('last'), 'never');
      expect(await both()).to.eql([['last'], 'last']);
      hooks.addAction('a', () => stop(), 1);
      expect(await both()).to.eql([[], undefined]);
    });
  });
}
