import { expect } from 'chai';
import { EventEmitter, Hooks, stop } from 'hookrail';
import { fail, isolated, laterWarningsOf, recorder, thrownBy } from '../support';

const broken = new Error('broken');
const reject = () => Promise.reject(broken);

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

describe('a trace listener that fails', () => {
  it('gives a warning, and changes no run and no other trace', async () => {
    const { hooks, reports } = isolated();
    const { log, note } = recorder();
    [fail('full'), reject, fail(new Proxy({}, { get: fail(broken) })), note('traced')].forEach(
      (each) => hooks.trace(each),
    );
    hooks.addFilter('a', (value) => value + 1);
    const warnings = await laterWarningsOf(async () => {
      expect([hooks.applyFilters('a', 1), await hooks.applyFiltersAsync('a', 2)]).to.eql([2, 3]);
    });
    expect([log.length, reports, warnings.length]).to.eql([2, [], 6]);
    expect([...new Set(warnings.map(({ message }) => message))]).to.have.members(
      ["'full'", 'Error: broken', 'a value that cannot be shown'].map(
        (text) => `A trace listener failed: ${text}`,
      ),
    );
  });
});
