// What the migration guide says of EventEmitter2, on that package ("there") and on hookrail.
import { EventEmitter2 } from 'eventemitter2';
import { expect } from 'chai';
import { ALL, EventEmitter, hooksOf, once, pattern } from 'hookrail';
import { nextTurn, rejectionOf, thrownBy } from '../support';

describe('beside EventEmitter2', () => {
  let there, here, theirLog, ourLog;
  const noop = () => {};
  const emit = (...args) => [there, here].map((emitter) => emitter.emit(...args));
  /** Calls `job` with each emitter and its log. */
  const onBoth = (job) => [job(there, theirLog), job(here, ourLog)];
  beforeEach(() => {
    [there, here] = [new EventEmitter2({ wildcard: true }), new EventEmitter()];
    [theirLog, ourLog] = [[], []];
  });

  it('a wildcard listener finds the name in this.event there, and in its first argument here', () => {
    there.on('user.*', function (...args) {
      theirLog.push(this.event, args);
    });
    here.on(pattern('user.*'), function (...args) {
      ourLog.push(this.event, args);
    });
    emit('user.new', 7);
    expect(theirLog).to.eql(['user.new', [7]]);
    expect(ourLog).to.eql([undefined, ['user.new', 7]]);
  });

  for (const [wildcard, name, matchesThere, matchesHere] of [
    ['user.*', 'user.new', true, true],
    ['user.*', 'user.a.b', false, false],
    ['user.*', 'user', false, false],
    ['user.**', 'user.a.b', true, true],
    ['user.**', 'user.a:b', true, true],
    ['user.*', 'user.a:b', true, false],
    ['user.*', 'user.a/b', true, false],
    ['user.**', 'user', true, false],
    ['user.**.saved', 'user.saved', true, false],
    ['user.log*', 'user.login', false, true],
  ]) {
    const says = (matches) => (matches ? 'matches' : 'does not match');
    it(`${wildcard} ${says(matchesThere)} ${name} there, and ${says(matchesHere)} it here`, () => {
      there.on(wildcard, noop);
      here.on(pattern(wildcard), noop);
      expect(emit(name)).to.eql([matchesThere, matchesHere]);
    });
  }

  it('wildcards run from the most specific there, and here in the order that they were added', () => {
    for (const name of ['**', '*.new', 'user.*', 'user.new']) {
      there.on(name, () => theirLog.push(name));
      here.on(name.includes('*') ? pattern(name) : name, () => ourLog.push(name));
    }
    emit('user.new');
    expect(theirLog).to.eql(['user.new', 'user.*', '*.new', '**']);
    expect(ourLog).to.eql(['user.new', '**', '*.new', 'user.*']);
  });

  it('a star in a plain string is a wildcard only there, for on and for emit', () => {
    onBoth((emitter) => emitter.on('post.*', noop).on('user.new', noop));
    expect(emit('post.new')).to.eql([true, false]);
    expect(emit('user.*')).to.eql([true, false]);
  });

  it('an array is the parts of a name only there', () => {
    onBoth((emitter) => emitter.on('user.new', noop));
    expect(emit(['user', 'new'])).to.eql([true, false]);
  });

  it('listenerCount includes wildcard listeners there, and here only getActions does', () => {
    there.on('user.*', noop);
    here.on(pattern('user.*'), noop);
    expect(onBoth((emitter) => emitter.listenerCount('user.new'))).to.eql([1, 0]);
    expect(hooksOf(here).getActions('user.new')).to.have.length(1);
  });

  it('onAny and ALL both run first with the name in front, until they are removed', () => {
    onBoth((emitter, log) => emitter.on('save', () => log.push('own')));
    const [theirs, ours] = onBoth((emitter, log) => (name, id) => log.push(name, id));
    there.onAny(theirs);
    here.on(ALL, ours);
    emit('save', 7);
    there.offAny(theirs);
    here.off(ALL, ours);
    emit('save', 8);
    expect([theirLog, ourLog]).to.eql(Array(2).fill(['save', 7, 'own', 'own']));
  });

  it('an onAny or wildcard listener handles an error and counts as a listener, and ALL does neither', () => {
    const error = new Error('broken');
    there.onAny(noop);
    here.on(ALL, noop);
    expect(emit('save')).to.eql([true, false]);
    expect(there.emit('error', error)).to.be.true;
    expect(thrownBy(() => here.emit('error', error))).to.equal(error);
    there.offAny(noop).on('*', noop);
    here.on(pattern('*'), noop);
    expect(there.emit('error', error)).to.be.true;
    expect(thrownBy(() => here.emit('error', error))).to.equal(error);
  });

  it('many and times call a listener equally often', () => {
    there.many('tick', 3, (count) => theirLog.push(count));
    here.on('tick', (count) => ourLog.push(count), { times: 3 });
    for (const count of [1, 2, 3, 4]) emit('tick', count);
    expect([theirLog, ourLog]).to.eql(Array(2).fill([1, 2, 3]));
  });

  it('the options of on, such as objectify, are a context here', () => {
    const options = { objectify: true };
    const listen = (emitter, log) =>
      emitter.on(
        'save',
        function () {
          log.push(this === options);
        },
        options,
      );
    const [theirs, ours] = onBoth(listen);
    emit('save');
    expect([theirs === there, theirLog]).to.eql([false, [false]]);
    expect([ours === here, ourLog]).to.eql([true, [true]]);
  });

  describe('emitAsync', () => {
    const slow = (log, label) => async () => {
      log.push(`start ${label}`);
      await nextTurn();
      log.push(`end ${label}`);
      return label;
    };
    const TOGETHER = ['start a', 'start b', 'end a', 'end b'];
    beforeEach(() =>
      onBoth((emitter, log) => emitter.on('load', slow(log, 'a')).on('load', slow(log, 'b'))),
    );

    it('starts the listeners together, and collectResultsAsync one after another', async () => {
      expect(await there.emitAsync('load')).to.eql(['a', 'b']);
      expect(await hooksOf(here).collectResultsAsync('load')).to.eql(['a', 'b']);
      expect(theirLog).to.eql(TOGETHER);
      expect(ourLog).to.eql(['start a', 'end a', 'start b', 'end b']);
    });

    it('keeps an undefined result, which collectResultsAsync leaves out', async () => {
      onBoth((emitter) => emitter.on('load', noop));
      expect(await there.emitAsync('load')).to.eql(['a', 'b', undefined]);
      expect(await hooksOf(here).collectResultsAsync('load')).to.eql(['a', 'b']);
    });

    it('has the timing of doActionParallel, which gives no results', async () => {
      await there.emitAsync('load');
      expect(await hooksOf(here).doActionParallel('load')).to.be.true;
      expect([theirLog, ourLog]).to.eql([TOGETHER, TOGETHER]);
    });

    it('has the timing and the results of Promise.all over collectResults', async () => {
      expect(await there.emitAsync('load')).to.eql(['a', 'b']);
      expect(await Promise.all(hooksOf(here).collectResults('load'))).to.eql(['a', 'b']);
      expect([theirLog, ourLog]).to.eql([TOGETHER, TOGETHER]);
    });

    it('cannot be replaced by collectResults under strict', () => {
      hooksOf(here).configure({ strict: true });
      expect(thrownBy(() => hooksOf(here).collectResults('load')).code).to.equal(
        'ERR_INVALID_RETURN_VALUE',
      );
    });
  });

  describe('waitFor', () => {
    it('gives the array of arguments, as once does', async () => {
      const waits = [there.waitFor('ready'), once(here, 'ready')];
      emit('ready', 1, 2);
      expect(await Promise.all(waits)).to.eql(Array(2).fill([1, 2]));
    });

    it('goes on waiting after an error event, where once rejects', async () => {
      const error = new Error('broken');
      const [theirs, ours] = [there.waitFor('ready'), once(here, 'ready')];
      onBoth((emitter) => emitter.on('error', noop));
      emit('error', error);
      emit('ready', 1);
      expect([await rejectionOf(ours), await theirs]).to.eql([error, [1]]);
    });

    it('takes a time limit, where once takes a signal', async () => {
      const waits = [
        once(here, 'ready', { signal: AbortSignal.timeout(1) }),
        there.waitFor('ready', { timeout: 1 }),
      ];
      const [ours, theirs] = await Promise.all(waits.map(rejectionOf));
      expect([theirs.message, ours.name]).to.eql(['timeout', 'AbortError']);
    });

    it('takes a filter, which once ignores', async () => {
      const options = { filter: (count) => count > 1 };
      const waits = [there.waitFor('tick', options), once(here, 'tick', options)];
      for (const count of [1, 2]) emit('tick', count);
      expect(await Promise.all(waits)).to.eql([[2], [1]]);
    });
  });
});
