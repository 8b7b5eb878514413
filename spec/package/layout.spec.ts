// Installs with one `layout` work on one another's objects. If those change shape and the number
// stays, an emitter of one install calls no listener of the other, and nothing says why.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ALL, EventEmitter, Hooks, pattern, Plugins } from 'hookrail';
import { range, warningsOf } from '../support';

const noop = () => {};

/** An emitter whose table leads to every kind of object that installs have in common. */
async function emitterWithEverything() {
  const hooks = new Hooks({ onError: noop, drainTimeout: Infinity });
  const emitter = new EventEmitter({ hooks }).setMaxListeners(0);
  emitter.on('plain', noop).on('context', noop, new Date()).once('lazy', noop).add('plain', noop);
  emitter
    .on(ALL, noop)
    .on(pattern('other.*'), noop)
    .on('moved', noop, { id: 'first', priority: 20 });
  emitter.on('moved', noop, { after: 'first', priority: 10 }).dispatch('moved');
  range(300).forEach(() => emitter.on('long', noop));
  emitter.listenerCount('long', noop);
  hooks.watch(noop);
  hooks.defineAction('ready', { replay: true });
  warningsOf(() => hooks.defineAction('old', { renamedTo: 'ready' }));
  hooks.doAction('ready');
  hooks.addAction('shared', noop);
  const setup = (scope) => scope.addAction('shared', noop);
  await new Plugins(hooks).register({ name: 'a', setup }).load('a');
  return emitter;
}

/** The fields and methods of each kind of object that `root` leads to, one line for each kind. */
function shapesFrom(root) {
  const shapes = new Set();
  const found = new Set([root]);
  for (const object of found) {
    const isCollection = Array.isArray(object) || object instanceof Map || object instanceof Set;
    const prototype = Object.getPrototypeOf(object);
    const fields = Object.getOwnPropertyDescriptors(object);
    const keys = Reflect.ownKeys(fields);
    const inner = isCollection ? [...object] : keys.map((key) => fields[key].value);
    for (const value of inner)
      if (typeof value === 'object' && value !== null && !(value instanceof Hooks))
        found.add(value);
    // Public objects may gain members, and a dictionary's keys are the names of hooks.
    if (isCollection || prototype === null || object instanceof EventEmitter) continue;
    const isOurs = !String(object.constructor).includes('[native code]');
    const methods = isOurs
      ? Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor')
      : [];
    shapes.add(
      [...keys.map(String).sort(), ...methods.sort().map((name) => `${name}()`)].join(' '),
    );
  }
  return [...shapes].filter(Boolean).sort();
}

const underSymbol = (object, description) =>
  object[Object.getOwnPropertySymbols(object).find((symbol) => symbol.description === description)];

describe('the layout', () => {
  it('has the shapes that were recorded for its number', async () => {
    const emitter = await emitterWithEverything();
    const table = underSymbol(emitter, 'listeners');
    const state = underSymbol(table.registry.engine.hooks, 'hookrail.core');
    let shapes;
    // From inside a run, so that a run is among them.
    emitter.on('look', () => (shapes = shapesFrom([table, state]))).dispatch('look');

    const { layout } = underSymbol(Hooks.prototype, 'hookrail');
    const file = join(__dirname, `layouts/${layout}.txt`);
    if (!existsSync(file) && !process.env.CI) writeFileSync(file, `${shapes.join('\n')}\n`);
    const advice =
      'Raise layout in lib/engine/installs.ts, run this test again, and commit the file that it writes';
    expect(shapes, advice).to.eql(readFileSync(file, 'utf8').trimEnd().split('\n'));
  });
});
