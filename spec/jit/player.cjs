// Plays the programs of `same-runs.spec.ts`, which come as JSON on standard input, and prints what each saw.
const { readFileSync } = require('node:fs');
const { EventEmitter, Hooks, Plugins, stop } = require('hookrail');

/** How many behaviours one step of a program may lead to, so that a recursion that forks ends. */
const FUEL = 40;
let compiledCalls = 0;

const textOf = (value) =>
  value instanceof Promise ? 'promise' : (value?.message ?? JSON.stringify(value));

async function play({ options, callbacks, steps }) {
  const log = [];
  const onError = (error, { id, owner, name }) =>
    void log.push(['blamed', id, owner, name, textOf(error)]);
  const hooks = new Hooks({ ...options, onError: options.onError ? onError : undefined });
  const emitter = new EventEmitter({ hooks });
  const plugins = new Plugins(hooks);
  let fuel = 0;
  let serial = 0;

  function run({ method, name, arity }) {
    const note = (outcome) => (value) => log.push([method, name, outcome, textOf(value)]);
    const result = (method in hooks ? hooks : emitter)[method](name, ...[1, 2].slice(0, arity));
    note('gave')(result);
    if (result instanceof Promise) result.then(note('resolved'), note('rejected'));
  }

  function add(adder, { kind, name, priority, times, behaviours }) {
    const id = `#${serial++}`;
    let calls = 0;
    function callback(...args) {
      if (/at chain\d/.test(new Error().stack.split('\n')[2])) compiledCalls++;
      const running = [hooks.current(), hooks.currentAction(), hooks.currentFilter()];
      const others = [...'abc'].flatMap((each) => [
        hooks.doingAction(each),
        hooks.doingFilter(each),
      ]);
      log.push([id, this === hooks, args.map(textOf), running, others.map(Number).join('')]);
      const { step, answer } = behaviours[calls++ % behaviours.length];
      if (step && fuel-- > 0) perform(step);
      if (answer === 'throw') throw new Error(id);
      if (answer === 'promise') return Promise.resolve(id);
      return { same: args[0], text: id, object: { id }, stop: stop(), final: stop(id) }[answer];
    }
    adder[kind](name, callback, { id, priority, times });
  }

  const pluginOf = (name) => ({
    name,
    setup(scope) {
      scope.defer(() => log.push(['closed', name]));
      for (const each of callbacks) if (each.owner === name) add(scope, each);
    },
  });

  function perform(step) {
    const { op, owner, which } = step;
    if (op === 'run') run(step);
    else if (op === 'add') add(hooks, callbacks[which % callbacks.length]);
    else if (op === 'reload') plugins.reload(pluginOf(owner));
    else if (op === 'configure') hooks.configure(step.options);
    else if (op === 'remove') {
      const all = [...hooks.getActions(), ...hooks.getFilters()];
      const { kind, name, id } = all[which % all.length] ?? {};
      if (id) hooks[kind === 'action' ? 'removeAction' : 'removeFilter'](name, id);
    }
  }

  for (const each of callbacks) if (each.owner === 'host') add(hooks, each);
  for (const name of ['p', 'q']) await plugins.register(pluginOf(name)).load(name);
  for (const step of steps) {
    fuel = FUEL;
    try {
      if (step.op === 'wait') await new Promise(setImmediate);
      else perform(step);
    } catch (error) {
      log.push(['threw', textOf(error)]);
    }
    log.push([
      hooks.current(),
      ...[...'abc'].flatMap((name) => [hooks.didAction(name), hooks.didFilter(name)]),
    ]);
  }
  await new Promise(setImmediate);
  await hooks.disposeAsync();
  return log;
}

async function main() {
  const logs = [];
  for (const program of JSON.parse(readFileSync(0, 'utf8'))) logs.push(await play(program));
  console.log(JSON.stringify({ logs, compiledCalls }));
}
main();
