// Runs in the browser. Each scenario reports what it saw, and the test holds what it should see.
import {
  EventEmitter,
  Hooks,
  addAbortListener,
  getEventListeners,
  getMaxListeners,
  listenerCount,
  on,
  once,
  setMaxListeners,
  stop,
} from 'hookrail';
import { enableJit } from 'hookrail/jit';

const caught = (run) => {
  try {
    return run();
  } catch (error) {
    return error;
  }
};

const scenarios = {
  priorities() {
    const log = [];
    new EventEmitter()
      .on('a', () => log.push('late'))
      .once('a', () => log.push('early'), 1)
      .emit('a');
    return log;
  },
  filters: () =>
    new EventEmitter()
      .add('a', (value) => stop(value + 1))
      .add('a', (value) => value * 2, 1)
      .trigger('a', 5),
  async async() {
    const hooks = new Hooks();
    const emitter = new EventEmitter({ hooks });
    hooks.addFilter('a', async (value) => value + (await once(emitter, 'reply'))[0]);
    setTimeout(() => emitter.emit('reply', 2));
    return emitter.triggerAsync('a', 1);
  },
  unhandled: () => [
    caught(() => new EventEmitter().emit('error', new Error('broken'))).message,
    caught(() => new EventEmitter().emit('error', 'text')).code,
  ],
  leak() {
    const emitter = new EventEmitter();
    for (let count = 0; count < 12; count++) emitter.on('a', () => {});
    return emitter.listenerCount('a');
  },
  async on() {
    const [target, types] = [new EventTarget(), []];
    const events = on(target, 'a', { close: ['end'] });
    for (const type of ['a', 'a', 'end', 'a']) target.dispatchEvent(new Event(type));
    for await (const [event] of events) types.push(event.type);
    return types;
  },
  once: () =>
    once(new EventEmitter(), 'a', { signal: AbortSignal.timeout(1) }).catch(
      ({ name, code, cause }) => [name, code, cause.name],
    ),
  listeners() {
    const sources = [new EventEmitter().on('a', caught), new EventTarget()];
    sources[1].addEventListener('a', caught);
    return sources.map((each) => [getEventListeners(each, 'a').length, listenerCount(each, 'a')]);
  },
  limits() {
    const sources = [new EventEmitter(), new EventTarget(), new AbortController().signal];
    const before = sources.map(getMaxListeners);
    setMaxListeners(50, ...sources);
    return [before, sources.map(getMaxListeners)];
  },
  addAbortListener() {
    const [controller, log] = [new AbortController(), []];
    addAbortListener(controller.signal, ({ type }) => log.push(type));
    addAbortListener(controller.signal, () => log.push('disposed'))[Symbol.dispose]();
    controller.abort();
    return log;
  },
  jit: () => [enableJit(), caught(() => globalThis.eval('1')).name],
};

// Run by the page itself, because the browser exempts a debugger's own calls from the policy.
globalThis.results = (async () => {
  const results = {};
  for (const [name, run] of Object.entries(scenarios)) results[name] = await run();
  return results;
})();
