// What the migration guide says of eventemitter3, on that package ("there") and on hookrail.
import NodeEmitter from 'node:events';
import { expect } from 'chai';
import EventEmitter3 from 'eventemitter3';
import { EventEmitter } from 'hookrail';
import { thrownBy, warningsOf } from '../support';

describe('beside eventemitter3', () => {
  const noop = () => {};
  /** The results of one job, there and here. */
  const onBoth = (job) => [new EventEmitter3(), new EventEmitter()].map(job);
  const thisWith = (third) => (emitter) => {
    const seen = [];
    function listener() {
      seen.push(this === emitter ? 'emitter' : this);
    }
    emitter.on('a', listener, third).emit('a');
    return seen[0];
  };

  it('an emitter is an instance of its class, and the class has prefixed', () => {
    expect(onBoth((emitter) => emitter instanceof EventEmitter3)).to.eql([true, true]);
    expect([EventEmitter3.prefixed, EventEmitter.prefixed]).to.eql([false, false]);
  });

  it('a third argument is the context', () => {
    const user = { name: 'Ada' };
    expect(onBoth(thisWith(user))).to.eql([user, user]);
  });

  it('a number, or an object that looks like options, is a context only there', () => {
    expect(onBoth(thisWith(5))).to.eql([5, 'emitter']);
    expect(onBoth(thisWith({ id: 'a' }))).to.eql([{ id: 'a' }, 'emitter']);
  });

  it('either is a context here inside { context }', () => {
    for (const context of [5, { id: 'a' }])
      expect(thisWith({ context })(new EventEmitter())).to.equal(context);
  });

  it('removeListener tells listeners apart by context and by once', () => {
    const [first, second] = [new Date(), new Date()];
    const counts = (emitter) => {
      emitter.on('a', noop, first).on('a', noop, second).once('a', noop, second);
      return [[second, true], [second, true], [first], [first]].map((rest) =>
        emitter.removeListener('a', noop, ...rest).listenerCount('a'),
      );
    };
    expect(onBoth(counts)).to.eql(Array(2).fill([2, 2, 1, 1]));
  });

  it('off with a name alone removes all its listeners', () => {
    const left = (emitter) => emitter.on('a', noop).on('a', String).on('b', noop).off('a');
    expect(onBoth((emitter) => left(emitter).eventNames())).to.eql([['b'], ['b']]);
  });

  it('off removes every copy of a listener there, and the last one here', () => {
    const left = (emitter) => emitter.on('a', noop).on('a', noop).off('a', noop);
    expect(onBoth((emitter) => left(emitter).listenerCount('a'))).to.eql([0, 1]);
  });

  it('an error event with no listener throws only here', () => {
    const error = new Error('broken');
    expect(new EventEmitter3().emit('error', error)).to.be.false;
    expect(thrownBy(() => new EventEmitter().emit('error', error))).to.equal(error);
  });

  it('an eleventh listener warns only here, unless the limit is lifted', () => {
    const warnings = (emitter) =>
      warningsOf(() => {
        for (let count = 0; count < 11; count++) emitter.on('a', noop);
      }).map(({ name }) => name);
    expect(onBoth(warnings)).to.eql([[], ['MaxListenersExceededWarning']]);
    expect(warnings(new EventEmitter().setMaxListeners(0))).to.eql([]);
  });

  it('newListener and removeListener are emitted only here', () => {
    const heard = (emitter) => {
      const log = [];
      emitter.on('removeListener', (name) => log.push(`removed ${name}`));
      emitter.on('newListener', (name) => log.push(`added ${name}`));
      emitter.on('a', noop).off('a', noop);
      return log;
    };
    expect(onBoth(heard)).to.eql([[], ['added a', 'removed a']]);
  });

  it('an explicit undefined means every listener only there', () => {
    const [there, here] = onBoth((emitter) => emitter.on('a', noop));
    expect(there.off('a', undefined).listenerCount('a')).to.equal(0);
    expect(thrownBy(() => here.off('a', undefined)).code).to.equal('ERR_INVALID_ARG_TYPE');
    expect(
      onBoth((emitter) => emitter.on('a', noop).removeAllListeners(undefined).eventNames()),
    ).to.eql([[], ['a']]);
  });

  it('_events holds records there, and functions here', () => {
    const [theirs, ours] = onBoth((emitter) => emitter.on('a', noop)._events.a);
    expect([theirs.fn, ours]).to.eql([noop, noop]);
  });

  it('there are seven more methods here, beside those that Node has', () => {
    const [theirs, ours] = [EventEmitter3, EventEmitter].map(({ prototype }) =>
      Object.keys(prototype),
    );
    const added = ours.filter((key) => !theirs.includes(key) && !(key in NodeEmitter.prototype));
    expect(added).to.have.members(
      'dispatch dispatchAsync add clear cancel trigger triggerAsync'.split(' '),
    );
    expect(ours).to.include.members(theirs);
  });
});
