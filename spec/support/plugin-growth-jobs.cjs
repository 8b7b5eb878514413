// Prints how much more work each job takes for a chain of requirements that is ten times as long.
const countWork = require('./count-work.cjs');
const { Hooks, Plugins } = require('hookrail');

const pluginAt = (index) => ({
  name: `${index}`,
  requires: index > 0 ? [`${index - 1}`] : [],
  setup() {},
});
const reversed = (names) => [...names].reverse();
const evensFirst = (names) => [0, 1].flatMap((rest) => names.filter((name) => name % 2 === rest));
const together = (names, ask) => Promise.all(names.map(ask));
async function inOrder(names, ask) {
  for (const name of names) await ask(name);
}
const cascade = { cascade: true };

const starts = {
  'activate the last': (plugins, names) => plugins.activate(names.at(-1)),
  'load the last': (plugins, names) => plugins.load(names.at(-1)),
  'activate each': (plugins, names) => inOrder(names, (name) => plugins.activate(name)),
  'activate all': (plugins, names) => together(names, (name) => plugins.activate(name)),
  'activate all in reverse': (plugins, names) =>
    together(reversed(names), (name) => plugins.activate(name)),
  'load all, evens first': (plugins, names) =>
    together(evensFirst(names), (name) => plugins.load(name)),
};
const onActive = {
  'reload each': (plugins, names) => inOrder(names, (name) => plugins.reload(pluginAt(name))),
  'reload all': (plugins, names) => together(names, (name) => plugins.reload(pluginAt(name))),
  'deactivate each': (plugins, names) =>
    inOrder(reversed(names), (name) => plugins.deactivate(name)),
  'be refused for each': (plugins, names) =>
    inOrder(names, (name) => plugins.deactivate(name).catch(() => {})),
  'cascade from the first': (plugins) => plugins.deactivate('0', cascade),
  'cascade from all': (plugins, names) =>
    together(names, (name) => plugins.deactivate(name, cascade)),
  'uninstall each': (plugins, names) => inOrder(names, (name) => plugins.uninstall(name, cascade)),
  'uninstall all': (plugins, names) =>
    together(reversed(names), (name) => plugins.uninstall(name, cascade)),
};

async function workOf(title, length) {
  const plugins = new Plugins(new Hooks());
  for (let index = 0; index < length; index++) plugins.register(pluginAt(index));
  const names = plugins.list();
  if (title in onActive) await plugins.load(names.at(-1));
  return countWork(() => (starts[title] ?? onActive[title])(plugins, names));
}

(async () => {
  const growth = {};
  for (const title of Object.keys({ ...starts, ...onActive }))
    growth[title] = (await workOf(title, 400)) / (await workOf(title, 40));
  console.log(JSON.stringify(growth));
})();
