// Mounts two Vue components that each use a value through `reactive()` as they render, for each way of
// running a hook. Prints how often they rendered, after the value was used once more from outside.
const { window } = new (require('jsdom').JSDOM)('<body></body>');
const { document, Element, SVGElement } = window;
Object.assign(globalThis, { window, document, Element, SVGElement });
const { createApp, h, nextTick, reactive } = require('vue');
const { Hooks, Plugins } = require('hookrail');

const uses = {};
for (const entry of ['hookrail', 'hookrail/node', 'hookrail/lite']) {
  for (const method of ['emit', 'dispatch', 'dispatchAsync', 'trigger', 'triggerAsync']) {
    const emitter = new (require(entry))().on('a', String).once('a', String).add('a', String);
    uses[`${entry} ${method}`] = [emitter, (each) => each[method]('a')];
  }
}
for (const method of ['doAction', 'doActionParallel', 'applyFilters', 'firstResult', 'explain']) {
  const hooks = new Hooks({ drainTimeout: 100 });
  hooks.addAction('a', String);
  hooks.addFilter('a', String);
  uses[`Hooks ${method}`] = [hooks, (each) => each[method]('a') + each.didAction('a')];
}
uses.scope = [new Hooks().scope(), (each) => each.hooks.applyFilters('a')];
uses.global = [Hooks.getInstance(), (each) => each.doAction('a')];
const plugins = new Plugins(new Hooks()).register({ name: 'a', setup() {} });
uses.plugins = [plugins, (each) => each.activate('a')];

async function main() {
  const renders = {};
  for (const [title, [value, use]] of Object.entries(uses)) {
    const store = reactive({ value });
    renders[title] = 0;
    const child = { render: () => (++renders[title] < 20 && use(store.value), h('p')) };
    createApp({ render: () => [h(child), h(child)] }).mount(document.createElement('div'));
    await use(store.value);
    await nextTick();
  }
  console.log(JSON.stringify(renders));
}
main();
