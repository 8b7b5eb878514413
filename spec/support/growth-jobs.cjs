// Ordinary patterns whose work must grow in step with their size. Prints, for each, how many times
// more work eight times the size takes.
const countWork = require('./count-work.cjs');
const { EventEmitter, Hooks, hooksOf, pattern } = require('hookrail');

const times = (count, run) => Array.from({ length: count }, (_, index) => run(index));
const create = () => new EventEmitter().setMaxListeners(0);
const noop = () => {};
const withNames = (count) => {
  const emitter = create();
  times(count, (index) => emitter.on(`name${index}`, noop));
  return emitter;
};
const addEmitRemove = (stride) => (count) => {
  const [emitter, listeners] = [create(), times(count, () => () => {})];
  listeners.forEach((listener, index) => emitter.on('a', listener, index % 97));
  emitter.emit('a');
  times(count, (index) => emitter.off('a', listeners[(index * stride) % count]));
};

const jobs = {
  'listeners removed in the order added': addEmitRemove(1),
  'listeners removed in scattered order': addEmitRemove(7919),
  'prepended listeners'(count) {
    const emitter = create();
    times(count, () => emitter.prependListener('a', noop));
    emitter.emit('a');
    times(count, () => emitter.off('a', noop));
  },
  'once listeners fired by one emit'(count) {
    const emitter = create();
    times(count, (index) => emitter.once('a', () => {}, index % 97));
    emitter.emit('a');
  },
  'once listeners of one function, whose removal is heard'(count) {
    const emitter = create().on('removeListener', noop);
    times(count, () => emitter.once('a', noop));
    emitter.emit('a');
  },
  'removeAllListeners that is heard'(count) {
    const emitter = create().on('removeListener', noop);
    times(count, () => emitter.once('a', noop));
    emitter.removeAllListeners();
  },
  'one function under many contexts'(count) {
    const [emitter, contexts] = [create(), times(count, () => ({}))];
    contexts.forEach((context) => emitter.on('a', noop, context));
    contexts.forEach((context) => emitter.off('a', noop, context));
  },
  'one function under many ids and priorities'(count) {
    const hooks = new Hooks();
    times(count, (index) => hooks.addAction('a', noop, { id: `id${index}` }));
    times(count, (index) => hooks.addAction('b', noop, -index));
    times(count, (index) => [
      hooks.hasAction('a', `id${index}`),
      hooks.removeAction('b', noop, -index),
    ]);
  },
  'asking for the priority of one function that is there many times'(count) {
    const hooks = new Hooks();
    times(count, (index) => hooks.addAction('a', noop, index));
    times(count, () => hooks.hasAction('a', noop));
  },
  'a scope filled, run and disposed'(count) {
    const hooks = new Hooks();
    const scope = hooks.scope();
    times(count, (index) => scope.addAction('a', () => {}, index % 97));
    hooks.doAction('a');
    scope.dispose();
  },
  'one function held by many scopes, and with many signals'(count) {
    const hooks = new Hooks();
    const [scopes, controllers] = [
      times(count, () => hooks.scope()),
      times(count, () => new AbortController()),
    ];
    scopes.forEach((scope) => scope.addAction('a', noop));
    controllers.forEach(({ signal }) => hooks.addAction('a', noop, { signal }));
    hooks.doAction('a');
    scopes.forEach((scope) => scope.dispose());
    controllers.forEach((controller) => controller.abort());
  },
  'a long name against a pattern with many wildcards'(count) {
    create().on(pattern('**a**a*a**b'), noop).emit('a'.repeat(count));
  },
  'rooms that each have a pattern, heard and left one by one'(count) {
    const bus = create();
    hooksOf(bus).defineAction('ready', { replay: true });
    bus.dispatch('ready');
    times(count, (room) => bus.on(pattern(`room.${room}.*`), noop).emit(`room.${room}.join`));
    times(count, (room) => [bus.emit(`room.${room}.say`), bus.dispatch(`room.${room}.say`)]);
    times(count, (room) => bus.off(pattern(`room.${room}.*`), noop).emit(`room.${room}.leave`));
  },
  'callbacks that share a signal'(count) {
    const [hooks, controller] = [new Hooks(), new AbortController()];
    times(count, () => hooks.addAction('a', () => {}, { signal: controller.signal }));
    controller.abort();
  },
  'a long run whose callbacks add to it, to another hook and to another emitter'(count) {
    const hooks = new Hooks();
    const adder = (index) => () => {
      hooks.addAction('a', () => {}, count + index);
      hooks.addAction('b', () => {});
      create().on('c', noop);
    };
    times(count, (index) => hooks.addAction('a', adder(index), index));
    hooks.doAction('a');
  },
  'doingAction with many async runs in flight'(count) {
    const hooks = new Hooks();
    hooks.addAction('a', async () => hooks.doingAction(await 'other'));
    return Promise.all(times(count, () => hooks.doActionAsync('a')));
  },
  'reading _events and _eventsCount for each of many names'(count) {
    const emitter = withNames(count);
    times(count, (index) => [emitter._events[`name${index}`], emitter._eventsCount]);
  },
  'monitored errors on an emitter with many names'(count) {
    const emitter = withNames(count).on('error', noop).on(EventEmitter.errorMonitor, noop);
    times(count, () => emitter.emit('error'));
  },
  'removing many names one by one'(count) {
    const emitter = withNames(count);
    hooksOf(emitter);
    times(count, (index) => emitter.removeAllListeners(`name${index}`));
  },
  // Shows that the count notices a scan.
  control(count) {
    const emitter = withNames(count);
    times(count / 20, () => emitter.eventNames());
  },
};

(async () => {
  const growth = {};
  for (const [title, job] of Object.entries(jobs)) {
    const small = await countWork(() => job(1000));
    growth[title] = (await countWork(() => job(8000))) / small;
  }
  console.log(JSON.stringify(growth));
})();
