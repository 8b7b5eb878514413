// Runs in the browser. Each scenario reports what it saw, and the test holds what it should see.
import { EventEmitter, Hooks, once, stop } from 'hookrail';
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
  jit: () => [enableJit(), caught(() => globalThis.eval('1')).name],
};

// Run by the page itself, because the browser exempts a debugger's own calls from the policy.
globalThis.results = (async () => {
  const results = {};
  for (const [name, run] of Object.entries(scenarios)) results[name] = await run();
  return results;
})();
