// One program for every runtime. It mixes `import` and the entries, and reports what it saw.
import EventEmitter, { Hooks, Plugins, stop } from 'hookrail';
import shared from 'hookrail/global';
import { enableJit } from 'hookrail/jit';
import LiteEmitter from 'hookrail/lite';
import { EventEmitter as NodeStyle, once } from 'hookrail/node';

// At start-up, which is the only time that workerd allows generated code.
enableJit();

export async function smoke() {
  const order = [];
  const emitter = new EventEmitter()
    .on('a', () => order.push('late'))
    .once('a', () => order.push('early'), 1);
  emitter.emit('a');

  const hooks = Hooks.getInstance();
  shared.addFilter('n', (n) => n + 1);
  shared.addFilter('n', (n) => stop(n + 2));
  let total = 0;
  for (let run = 0; run < 20000; run++) total = hooks.applyFilters('n', total);

  const errors = [];
  const isolated = new Hooks({ onError: (error, { owner }) => errors.push(owner) });
  const setup = (scope) => scope.addFilter('title', () => Promise.reject(new Error('broken')));
  await new Plugins(isolated).register({ name: 'bad', setup }).activate('bad');
  const title = await isolated.applyFiltersAsync('title', 'Hi');

  const source = new NodeStyle();
  const ready = once(source, 'ready');
  source.emit('ready', 7);
  const explained = String(hooks.explain('n', 0)).split('\n').pop();
  const lite = new LiteEmitter().add('n', (n) => stop(n * 2)).add('n', async (n) => n + 1, 1);
  const filtered = await lite.triggerAsync('n', 1);
  return JSON.stringify([order, total, errors, title, await ready, explained, filtered]);
}
