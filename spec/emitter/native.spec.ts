import { EventEmitter as NodeEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { expect } from 'chai';
import { hooksOf } from 'hookrail';
import { describeBothEmitters, inNewProcess, recorder, thrownBy, warningsOf } from '../support';

describe('instanceof hookrail/node', () => {
  const EventEmitter = require('hookrail/node');

  it('holds for native emitters, but not for its subclasses', () => {
    class Shop extends EventEmitter {}
    const candidates = [new PassThrough(), process, new EventEmitter(), new Shop(), {}, null];
    expect(candidates.map((each) => each instanceof EventEmitter)).to.eql([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
    expect(candidates.map((each) => each instanceof Shop)).to.eql([
      false,
      false,
      false,
      true,
      false,
      false,
    ]);
  });
});

describeBothEmitters('on Node', (EventEmitter) => {
  let log, note;
  beforeEach(() => ({ log, note } = recorder()));

  it("keeps a native emitter's listeners where Node looks for them", () => {
    const stream = new PassThrough().on('a', note('native'));
    const call = (method, ...args) => EventEmitter.prototype[method].call(stream, ...args);
    const listener = note('ours');
    EventEmitter.call(stream);
    call('on', 'a', listener);
    stream.emit('a');
    call('off', 'a', listener);
    call('emit', 'a');
    expect([log, call('listenerCount', 'a')]).to.eql([['native', 'ours', 'native'], 1]);
    expect(thrownBy(() => call('add', 'a', listener)).code).to.equal('ERR_INVALID_ARG_TYPE');
  });

  it("lets Node's own methods work on it, through _events", () => {
    const emitter = new EventEmitter();
    const call = (method, ...args) => NodeEmitter.prototype[method].call(emitter, ...args);
    const listeners = [1, 2, 3].map(note);
    listeners.forEach((listener) => call('on', 'a', listener));
    call('prependListener', 'a', note(0));
    call('off', 'a', listeners[1]);
    emitter.emit('a');
    call('removeAllListeners', 'a');
    expect([log, emitter.eventNames()]).to.eql([[0, 1, 3], []]);
  });

  it('keeps the priority and options of each listener that a write to _events leaves', () => {
    const [twice, middle, last, added] = [1, 2, 3, 4].map(note);
    const onNode = (method, listener) => (emitter) =>
      NodeEmitter.prototype[method].call(emitter, 'a', listener);
    const writes = [
      [onNode('on', added), 'first middle again last new'],
      [onNode('prependListener', added), 'first middle new again last'],
      [onNode('off', middle), 'first again last'],
      [onNode('off', twice), 'first middle last'],
      [({ _events }) => _events.a.shift(), 'middle again last'],
      [({ _events }) => _events.a.reverse(), 'first middle last again'],
      [({ _events }) => (_events.a = last), 'last'],
      [(emitter) => (emitter._events = { a: [middle, last] }), 'middle last'],
    ];
    for (const [write, expected] of writes) {
      const emitter = new EventEmitter()
        .on('a', twice, { id: 'first', priority: 1 })
        .on('a', middle, { id: 'middle', priority: 5 })
        .on('a', twice, { id: 'again' })
        .on('a', last, { id: 'last' });
      write(emitter);
      expect(
        hooksOf(emitter)
          .getActions('a')
          .map(({ id }) => id ?? 'new')
          .join(' '),
      ).to.equal(expected);
    }
  });

  it('takes back listeners that were saved from _events', () => {
    const emitter = new EventEmitter().on('a', note(1)).on('a', note(2));
    const saved = emitter._events;
    emitter.removeAllListeners().on('a', note('temporary'));
    emitter._events = saved;
    emitter.emit('a');
    expect(log).to.eql([1, 2]);
  });

  it('shows in _events that it has warned', () => {
    const emitter = new EventEmitter().setMaxListeners(2).on('a', note(1)).on('a', note(2));
    expect(emitter._events.a).not.to.have.property('warned');
    warningsOf(() => emitter.on('a', note(3)));
    expect(emitter._events.a.warned).to.be.true;
  });

  it('follows Node when an errorMonitor listener changes the emitter', () => {
    const changes = [
      (each) => each.removeAllListeners(),
      (each) => each.removeAllListeners('error'),
      (each) => each.on('error', note('added')),
    ];
    for (const change of changes) {
      const [ours, nodes] = [EventEmitter, NodeEmitter].map((Class) => {
        const emitter = new Class()
          .on('error', note('handled'))
          .on(Class.errorMonitor, () => change(emitter));
        try {
          emitter.emit('error', new Error('unhandled'));
        } catch ({ message }) {
          log.push(message);
        }
        return log.splice(0);
      });
      expect(ours).to.eql(nodes);
    }
  });

  it('works behind a Proxy that wraps every object anew', () => {
    const deep = (target) =>
      new Proxy(target, {
        get(...args) {
          const value = Reflect.get(...args);
          return typeof value === 'object' && value !== null ? deep(value) : value;
        },
      });
    const emitter = deep(new EventEmitter());
    const removed = note('removed');
    emitter
      .on('a', removed)
      .on('a', note('kept'))
      .once('b', note('once'))
      .on('c', removed)
      .off('a', removed);
    for (const name of 'abb') emitter.emit(name);
    expect([log, emitter.off('c', removed).eventNames()]).to.eql([['kept', 'once'], ['a']]);
  });
});

describe('a domain', () => {
  it('gets the unhandled error of an emitter that was added to it', () => {
    const messages = inNewProcess(() => {
      const domain = require('node:domain').create();
      const emitter = new (require('hookrail/node'))();
      const seen = [];
      domain.on('error', ({ message }) => seen.push(message)).add(emitter);
      emitter.emit('error', new Error('broken'));
      return seen;
    });
    expect(messages).to.eql(['broken']);
  });
});
