import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { EventEmitter, Hooks, hooksOf } from 'hookrail';
import { range, recorder, thrownBy } from '../support';

describe('callback options', () => {
  let hooks, log, note;
  beforeEach(() => {
    hooks = new Hooks();
    ({ log, note } = recorder());
  });

  it('finds and removes by id, which is unique within a hook only', () => {
    hooks.addAction('a', note('a'), { id: 'mine', priority: 3 });
    hooks.addAction('b', note('b'), { id: 'mine' });
    hooks.addFilter('a', note('filter'), { id: 'mine' });
    expect(hooks.hasAction('a', 'mine')).to.equal(3);
    expect([hooks.removeAction('a', 'mine'), hooks.removeAction('a', 'mine')]).to.eql([
      true,
      false,
    ]);
    expect([hooks.hasAction('b', 'mine'), hooks.hasFilter('a', 'mine')]).to.eql([10, 10]);
  });

  it('refuses a taken id, and then adds to none of the names', () => {
    hooks.addAction('b', note(1), { id: 'taken' });
    const error = thrownBy(() => hooks.addAction(['a', 'b'], note(2), { id: 'taken' }));
    expect(error.code).to.equal('ERR_HOOK_DUPLICATE_ID');
    expect(error.message).to.equal(
      `The "id" argument for hook 'b' must be unique. Received 'taken'`,
    );
    expect(hooks.hasAction('a')).to.be.false;
  });

  it('lets once override times', () => {
    hooks.addAction('a', note('x'), { once: true, times: 5 });
    hooks.addAction('a', note('y'), { once: false, times: 2 });
    for (let run = 0; run < 3; run++) hooks.doAction('a');
    expect(log).to.eql(['x', 'y', 'y']);
  });

  it('counts times for each name of a list apart', () => {
    hooks.addAction(['a', 'b'], note('x'), { once: true });
    for (const name of 'aabb') hooks.doAction(name);
    expect(log).to.eql(['x', 'x']);
  });

  it('removes on abort, and never adds with an aborted signal', () => {
    const controller = new AbortController();
    hooks.addAction('a', note(1), { signal: controller.signal });
    hooks.doAction('a');
    controller.abort();
    const remove = hooks.addAction('a', note(2), { signal: controller.signal });
    expect([hooks.doAction('a'), remove(), log]).to.eql([false, false, [1]]);
  });

  it('leaves the signal however the callback is removed', () => {
    const ways = [
      (callback) => hooks.removeAction('a', callback),
      () => hooks.removeAllActions(),
      () => hooks.doAction('a'),
      () => hooks.reset(),
      (callback) => new EventEmitter({ hooks }).off('a', callback),
    ];
    for (const removeIt of ways) {
      const { signal } = new AbortController();
      const callback = note(1);
      hooks.addAction('a', callback, { signal, once: true });
      expect(getEventListeners(signal, 'abort')).to.have.length(1);
      removeIt(callback);
      expect(getEventListeners(signal, 'abort')).to.be.empty;
    }
  });

  it('sets this to the context, even a falsy one, or else to whatever runs it', () => {
    function self() {
      log.push(this);
    }
    const context = {};
    hooks.addAction('a', self, { context });
    hooks.addAction('a', self, { context: null });
    hooks.addAction('a', self, { times: 9 });
    const emitter = new EventEmitter({ hooks });
    hooks.doAction('a');
    emitter.dispatch('a');
    expect(log).to.have.ordered.members([context, null, hooks, context, null, emitter]);
  });

  it('cuts the arguments to acceptedArgs, but always gives a filter its value', () => {
    const keep = (...args) => void log.push(args);
    hooks.addAction('a', keep, 1, 0);
    hooks.addAction('a', keep, { priority: 2, acceptedArgs: 2 });
    hooks.addAction('a', keep, { priority: 3, acceptedArgs: 1 }, 9);
    hooks.addFilter('a', keep, undefined, 0);
    hooks.doAction('a', 1, 2, 3);
    hooks.applyFilters('a', 'value', 2);
    expect(log).to.eql([[], [1, 2], [1, 2, 3], ['value']]);
  });

  it('takes an undefined option as not given, and reads the object only once', () => {
    const options = { priority: undefined, id: undefined, times: 1 };
    hooks.addAction('a', note(1), options);
    hooks.doAction('a');
    expect([log, options.times]).to.eql([[1], 1]);
  });

  it('acceptedArgs cuts a long list of arguments', () => {
    for (const count of [3, 4, 9])
      hooks.addAction('a', (...args) => log.push(args.length), 10, count);
    hooks.doAction('a', ...range(6));
    expect(log).to.eql([3, 4, 6]);
  });
});

describe('[object, method] callbacks', () => {
  class Shop {
    rate = 2;
    price(value) {
      return value * this.rate;
    }
    static tax(value) {
      return `${value} via ${this.name}`;
    }
  }

  it('calls the method on its object or class', () => {
    const hooks = new Hooks();
    hooks.addFilter('a', [new Shop(), 'price']);
    hooks.addFilter('a', [Shop, 'tax']);
    expect(hooks.applyFilters('a', 5)).to.equal('10 via Shop');
  });

  it('is found again by an equal pair, and by no other', () => {
    const hooks = new Hooks();
    const shop = new Shop();
    hooks.addFilter('a', [shop, 'price']);
    hooks.addFilter('a', [shop, 'price']);
    expect(hooks.getFilters('a').map(({ callback }) => callback)).to.eql([[shop, 'price']]);
    expect(hooks.removeFilter('a', [new Shop(), 'price'])).to.be.false;
    expect(hooks.removeFilter('a', [shop, 'price'])).to.be.true;
  });
});

describe('bad input', () => {
  const TYPE = 'ERR_INVALID_ARG_TYPE';
  const RANGE = 'ERR_OUT_OF_RANGE';
  const noop = () => {};
  const cases = [
    [[undefined], TYPE, 'callback'],
    [['strtolower'], TYPE, 'callback'],
    [[[{}, 'missing']], TYPE, 'callback'],
    [[['text', 'trim']], TYPE, 'callback'],
    [[[Math, 'abs', 'extra']], TYPE, 'callback'],
    [[Object.create(null)], TYPE, 'callback'],
    [[noop, NaN], RANGE, 'priority'],
    [[noop, '5'], TYPE, 'options'],
    [[noop, null], TYPE, 'options'],
    [[noop, []], TYPE, 'options'],
    [[noop, { priority: '5' }], TYPE, 'priority'],
    [[noop, { priorty: 5 }], 'ERR_INVALID_ARG_VALUE', 'options'],
    [[noop, { constructor: 5 }], 'ERR_INVALID_ARG_VALUE', 'options'],
    [[noop, { id: 5 }], TYPE, 'id'],
    [[noop, { once: 1 }], TYPE, 'once'],
    [[noop, { times: 0 }], RANGE, 'times'],
    [[noop, { times: 1.5 }], RANGE, 'times'],
    [[noop, { skip: -1 }], RANGE, 'skip'],
    [[noop, { signal: new AbortController() }], TYPE, 'signal'],
    [[noop, { signal: null }], TYPE, 'signal'],
    [[noop, 10, -1], RANGE, 'acceptedArgs'],
    [[noop, 10, '1'], TYPE, 'acceptedArgs'],
  ];

  cases.forEach(([args, code, argument], index) => {
    it(`gives ${code}, naming "${argument}" and the hook, and changes nothing (${index})`, () => {
      const emitter = new EventEmitter();
      const hooks = hooksOf(emitter);
      for (const add of [
        hooks.addAction.bind(hooks),
        hooks.scope().addFilter,
        emitter.add.bind(emitter),
      ]) {
        const error = thrownBy(() => add('save', ...args));
        expect(error.code).to.equal(code);
        expect(error.message).to.include(`"${argument}" argument for hook 'save'`);
      }
      expect([...hooks.getActions(), ...hooks.getFilters()]).to.be.empty;
    });
  });

  it('says what to pass in place of a function name', () => {
    expect(thrownBy(() => new Hooks().addFilter(['a', 'b'], 'trim')).message).to.equal(
      `The "callback" argument for hook 'a','b' must be a function or [object, 'method']. Received 'trim'`,
    );
  });

  it('checks the arguments of a removal too', () => {
    const hooks = new Hooks();
    hooks.addAction('a', noop);
    expect(thrownBy(() => hooks.removeAction('a', undefined)).code).to.equal(TYPE);
    expect(thrownBy(() => hooks.removeAction('a', noop, '10')).code).to.equal(TYPE);
    expect(thrownBy(() => hooks.removeAllActions('a', NaN)).code).to.equal(RANGE);
    expect(hooks.hasAction('a')).to.be.true;
  });
});
