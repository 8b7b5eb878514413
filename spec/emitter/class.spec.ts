import { EventEmitter as NodeEmitter } from 'node:events';
import { inherits } from 'node:util';
import { computed, reactive } from '@vue/reactivity';
import { expect } from 'chai';
import EventEmitter3 from 'eventemitter3';
import { hooksOf } from 'hookrail';
import { describeBothEmitters, recorder } from '../support';

const ADDED = ['dispatch', 'dispatchAsync', 'add', 'clear', 'cancel', 'trigger', 'triggerAsync'];

describeBothEmitters('the class', (EventEmitter, entry) => {
  let log, note;
  beforeEach(() => ({ log, note } = recorder()));

  function expectToWork(emitter) {
    const removed = note('removed');
    emitter.on('a', note('late')).once('a', note('once'), 1).on('a', removed).off('a', removed);
    emitter.add('a', (value) => value + 1);
    expect([emitter.emit('a'), emitter.dispatch('a'), emitter.trigger('a', 1)]).to.eql([
      true,
      true,
      2,
    ]);
    expect([log.splice(0), emitter._eventsCount, hooksOf(emitter).didAction('a')]).to.eql([
      ['once', 'late', 'late'],
      1,
      1,
    ]);
  }

  it('extends its base', () => {
    const Base = entry === 'hookrail' ? EventEmitter3 : NodeEmitter;
    expect(new EventEmitter()).to.be.instanceOf(Base);
    expect([Object.getPrototypeOf(EventEmitter), EventEmitter.prefixed]).to.eql([
      Base,
      Base.prefixed,
    ]);
    expect([EventEmitter.name, EventEmitter.EventEmitter]).to.eql(['EventEmitter', EventEmitter]);
  });

  it("adds seven names to Node's, and no other", () => {
    const namesOf = (object) => {
      const names = [];
      for (const name in object) if (!name.startsWith('_')) names.push(name);
      return names;
    };
    expect(namesOf(new EventEmitter())).to.have.members([
      ...namesOf(NodeEmitter.prototype),
      ...ADDED,
    ]);
  });

  it('works through EventEmitter.call and util.inherits', () => {
    function Legacy() {
      EventEmitter.call(this);
    }
    inherits(Legacy, EventEmitter);
    expectToWork(new Legacy());
    expect(new Legacy().eventNames()).to.be.empty;
  });

  it('works without the constructor, and reading leaves no trace', () => {
    const emitter = Object.create(EventEmitter.prototype);
    const answers = [
      emitter.emit('a'),
      emitter.listeners('a'),
      emitter.listenerCount('a'),
      emitter.eventNames(),
      emitter._events,
    ];
    emitter.off('a', note(1)).removeAllListeners().removeAllListeners('a');
    expect([answers, Reflect.ownKeys(emitter)]).to.eql([[false, [], 0, [], undefined], []]);
    expectToWork(emitter);
    expect(Object.create(EventEmitter.prototype).eventNames()).to.be.empty;
  });

  it('keeps the listeners and the limit that were set before the constructor', () => {
    const emitter = Object.create(EventEmitter.prototype).on('early', note(1)).setMaxListeners(3);
    EventEmitter.call(emitter);
    expect([emitter.eventNames(), emitter.getMaxListeners()]).to.eql([['early'], 3]);
  });

  it('works when its prototype is copied, in any of the usual ways', () => {
    const { prototype } = EventEmitter;
    const byForIn = {};
    for (const name in prototype) byForIn[name] = prototype[name];
    const asExpressDoes = () => {};
    for (const name of Object.getOwnPropertyNames(prototype)) {
      Object.defineProperty(asExpressDoes, name, Object.getOwnPropertyDescriptor(prototype, name));
    }
    const constructed = Object.assign({}, prototype);
    EventEmitter.call(constructed);
    [byForIn, asExpressDoes, Object.assign(() => {}, prototype), constructed].forEach(expectToWork);
  });

  it('shares the listeners of an instance used as a prototype, until the constructor or a new _events', () => {
    const prototype = new EventEmitter({ captureRejections: true }).on('shared', note(1));
    const [bare, constructed, reset] = [1, 2, 3].map(() => Object.create(prototype));
    EventEmitter.call(constructed);
    reset._events = {};
    expect(
      [bare, constructed, reset, prototype].map((each) => each.listenerCount('shared')),
    ).to.eql([1, 0, 0, 1]);
    constructed.on('a', () => ({ then: note('captured') })).emit('a');
    expect(log).to.be.empty;
  });

  it('calls overridden methods where Node does, with the same arguments', () => {
    const [ours, nodes] = [EventEmitter, NodeEmitter].map((Base) => {
      const calls = [];
      class Spy extends Base {}
      for (const method of [
        'on',
        'addListener',
        'prependListener',
        'removeListener',
        'off',
        'removeAllListeners',
        'emit',
      ]) {
        Spy.prototype[method] = function (...args) {
          calls.push([method, args[0], args.length]);
          return Base.prototype[method].apply(this, args);
        };
      }
      const spy = new Spy().once('a', note(1)).prependOnceListener('b', note(2));
      spy.emit('a');
      spy.on('newListener', note(3)).on('removeListener', note(4)).once('c', note(5)).emit('c');
      spy.removeAllListeners('b').removeAllListeners('newListener');
      return calls;
    });
    expect(ours).to.eql(nodes);
  });

  it('calls a removeListener that was patched after once', () => {
    const listener = note('listener');
    const emitter = new EventEmitter().once('a', listener);
    emitter.removeListener = (name, wrapper) => log.push(wrapper.listener === listener);
    emitter.emit('a');
    emitter.emit('a');
    expect(log).to.eql([true, 'listener']);
  });

  it("never touches a subclass's own add, clear, dispatch or hooks", () => {
    class Cart extends EventEmitter {}
    for (const name of [...ADDED, 'hooks'])
      Object.defineProperty(Cart.prototype, name, { get: note(name) });
    const cart = new Cart()
      .on('removeListener', () => {})
      .on('a', () => {}, 1)
      .once('a', () => {}, { id: 'x' });
    cart.emit('a');
    expect([cart.removeAllListeners().eventNames(), log]).to.eql([[], []]);
  });

  it('survives JSON.stringify', () => {
    const emitter = Object.assign(new EventEmitter(), { id: 1 });
    expectToWork(emitter);
    expect(JSON.stringify(emitter)).to.equal('{"id":1}');
  });

  it("works behind a Proxy, Vue's too, whose effects it does not disturb", () => {
    expectToWork(new Proxy(new EventEmitter(), {}));
    const state = reactive({ emitter: new EventEmitter() });
    expectToWork(state.emitter);
    const price = computed(() => (log.push('computed'), state.emitter.trigger('a', 5)));
    expect([price.value, state.emitter.trigger('a', 1), price.value, log]).to.eql([
      6,
      2,
      6,
      ['computed'],
    ]);
  });

  describe('_events', () => {
    it("reads as Node's does", () => {
      const [one, two] = [note(1), note(2)];
      const emitter = new EventEmitter()
        .on('single', one)
        .on('several', one)
        .once('several', two)
        .add('filter', one);
      const { _events: events } = emitter;
      expect([Object.getPrototypeOf(events), Object.keys(events), emitter._eventsCount]).to.eql([
        null,
        ['single', 'several'],
        2,
      ]);
      expect([events.single, events.several[0], events.several[1].listener]).to.eql([
        one,
        one,
        two,
      ]);
      expect([emitter._maxListeners, emitter.setMaxListeners(4)._maxListeners]).to.eql([
        undefined,
        4,
      ]);
    });

    it('empties the emitter when it is set to nothing, and changes nothing when set to itself', () => {
      for (const nothing of [undefined, null, {}]) {
        const emitter = new EventEmitter().on('a', note(1), 3).on('a', note(2));
        emitter._events = emitter._events || {};
        expect(
          hooksOf(emitter)
            .getActions()
            .map(({ priority }) => priority),
        ).to.eql([3, 10]);
        emitter._events = nothing;
        emitter._eventsCount = 0;
        expect(emitter.emit('a')).to.be.false;
        expectToWork(emitter);
      }
    });
  });
});
