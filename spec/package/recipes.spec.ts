// The corners of the recipes. `docs.spec.ts` checks what they print, and `spec/tools` has those
// that need other packages.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { outputOf, ROOT, spawnNode } from '../support';

const sections = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^## /m);

/**
 * Describes the recipe under a heading. `outcomeOf(trial)` runs the recipe and then the trial in a
 * new process, and returns the trial's result through JSON. A trial is self-contained. It is given
 * the exports of hookrail, `log`, `timerCount`, and the recipe's variables that `names` lists.
 */
function describeRecipe(heading, names, define) {
  const outcomeOf = (trial) => {
    const section = sections.find((text) => text.startsWith(`${heading}\n`));
    const source = `${section.match(/^```js\n(.*?)^```/ms)[1]}
      await new Promise(setImmediate);
      const outcome = await (${trial})({
        ...(await import('hookrail')),
        log: [],
        timerCount: () => process.getActiveResourcesInfo().filter((type) => type === 'Timeout').length,
        ${names},
      });
      console.log(JSON.stringify(outcome));`;
    return JSON.parse(outputOf(['--input-type=module', '--eval', source]).split('\n').pop());
  };
  describe(`the recipe "${heading}"`, () => define(outcomeOf));
}

describeRecipe('Use one listener for several names', ['cart'], (outcomeOf) => {
  it('allows a once listener one call for each name, while on takes an array as one name', () => {
    const outcome = outcomeOf(({ cart, hooksOf, log }) => {
      hooksOf(cart).addAction(['a', 'b'], (name) => log.push(name), { once: true });
      for (const name of 'aabb') cart.emit(name, name);
      return [log, cart.on(['added', 'removed'], () => {}).eventNames()];
    });
    expect(outcome).to.eql([['a', 'b'], ['added,removed']]);
  });
});

describeRecipe('Listen once, when a condition holds', ['onceIf'], (outcomeOf) => {
  it('calls the listener once when an earlier listener emits again', () => {
    const outcome = outcomeOf(({ onceIf, EventEmitter, log }) => {
      const emitter = new EventEmitter().once('a', () => emitter.emit('a', 'inner'));
      onceIf(emitter, 'a', Boolean, (which) => log.push(which));
      emitter.emit('a', 'outer');
      return [log, emitter.eventNames()];
    });
    expect(outcome).to.eql([['inner'], []]);
  });

  it('passes on a promise and stop(), and fires once across overlapping runs', () => {
    const outcome = outcomeOf(async ({ onceIf, EventEmitter, stop, log }) => {
      const emitter = new EventEmitter();
      onceIf(emitter, 'a', Boolean, async () => stop());
      emitter.on('a', (run) => log.push(run));
      await Promise.all([1, 2].map((run) => emitter.dispatchAsync('a', run)));
      return log;
    });
    expect(outcome).to.eql([2]);
  });

  it('leaves no listener after a replay or after giving up', () => {
    const outcome = outcomeOf(({ onceIf, EventEmitter, hooksOf, log }) => {
      const emitter = new EventEmitter();
      hooksOf(emitter).defineAction('ready', { replay: true });
      emitter.dispatch('ready', 1);
      onceIf(emitter, 'ready', Boolean, (value) => log.push(value));
      onceIf(emitter, 'never', Boolean, (value) => log.push(value))();
      return [log, emitter.eventNames()];
    });
    expect(outcome).to.eql([[1], []]);
  });
});

describeRecipe('Wait for the first of several events', ['firstOf'], (outcomeOf) => {
  it('has no listener or timer left as soon as the first event is over', () => {
    const outcome = outcomeOf(async ({ firstOf, EventEmitter, timerCount }) => {
      const emitter = new EventEmitter();
      const first = firstOf(emitter, ['a', 'error'], 5000);
      const before = timerCount();
      emitter.emit('error', 'broken');
      return [before, timerCount(), emitter.eventNames(), await first];
    });
    expect(outcome).to.eql([1, 0, [], { name: 'error', args: ['broken'] }]);
  });

  it('has none left when a replay answers before the other names are added', () => {
    const outcome = outcomeOf(async ({ firstOf, EventEmitter, hooksOf, timerCount }) => {
      const emitter = new EventEmitter();
      hooksOf(emitter).defineAction('ready', { replay: true });
      emitter.dispatch('ready');
      const { name } = await firstOf(emitter, ['a', 'ready', 'b'], 5000);
      return [name, timerCount(), emitter.eventNames()];
    });
    expect(outcome).to.eql(['ready', 0, []]);
  });
});

describeRecipe('Remove everything that one object added', ['Banner'], (outcomeOf) => {
  it('leaves the callbacks of another object with the same label', () => {
    const outcome = outcomeOf(({ Banner, EventEmitter }) => {
      const [shop, clock] = [new EventEmitter(), new EventEmitter()];
      const banners = [new Banner(shop, clock), new Banner(shop, clock)];
      banners[0].close();
      return [shop.trigger('title', 'A'), shop.listenerCount('order'), clock.listenerCount('tick')];
    });
    expect(outcome).to.eql(['Sale! A', 1, 1]);
  });
});

describeRecipe('Keep `emit` going after a throw', ['keepGoing'], (outcomeOf) => {
  it('reports a failure once in each way of running, and keeps stop() and the value', () => {
    const outcome = outcomeOf(async ({ keepGoing, EventEmitter, stop, log }) => {
      const emitter = new EventEmitter();
      keepGoing(emitter, (error) => log.push(error));
      const fail = () => {
        throw null;
      };
      emitter.on('a', fail).on('a', (way) => log.push(way) && stop());
      emitter.on('a', () => log.push('after stop')).add('a', fail);
      for (const way of ['emit', 'dispatch', 'dispatchAsync']) await emitter[way]('a', way);
      log.push(emitter.trigger('a', 'kept'));
      return log;
    });
    expect(outcome).to.eql([null, 'emit', null, 'dispatch', null, 'dispatchAsync', null, 'kept']);
  });

  it('still throws for an error event that nothing listens to', () => {
    const outcome = outcomeOf(async ({ keepGoing, EventEmitter }) => {
      const emitter = new EventEmitter();
      keepGoing(emitter, () => {});
      return (async () => emitter.emit('error', new Error('unheard')))().catch(String);
    });
    expect(outcome).to.equal('Error: unheard');
  });

  it('ends a recursion that forks, in emit and in dispatch', () => {
    const outcome = outcomeOf(({ keepGoing, EventEmitter, log }) => {
      for (const way of ['emit', 'dispatch']) {
        const emitter = new EventEmitter();
        keepGoing(emitter, (error) => log.push(error.code));
        emitter.on('a', () => emitter[way]('a')).on('a', () => emitter[way]('a'));
        try {
          emitter[way]('a');
        } catch (error) {
          log.push(error.name);
        }
      }
      return log;
    });
    expect(outcome).to.eql(['RangeError', 'ERR_HOOK_RECURSION', 'ERR_HOOK_RECURSION']);
  });
});

describeRecipe('Await the listeners that `emit` would call', ['emitInTurn'], (outcomeOf) => {
  it('awaits each in order, uses up once, and leaves out one that is added meanwhile', () => {
    const outcome = outcomeOf(async ({ emitInTurn, EventEmitter, log }) => {
      const emitter = new EventEmitter().on('a', (run) => log.push(`plain ${run}`));
      const first = async () => {
        await new Promise(setImmediate);
        log.push('first');
        emitter.on('a', (run) => log.push(`added ${run}`), 20);
      };
      emitter.once('a', first, 1);
      for (const run of [1, 2]) await emitInTurn(emitter, 'a', run);
      return log;
    });
    expect(outcome).to.eql(['first', 'plain 1', 'plain 2', 'added 2']);
  });

  it('applies no other option, and no pattern, ALL, stop() or onError', () => {
    const outcome = outcomeOf(async (given) => {
      const { emitInTurn, EventEmitter, hooksOf, pattern, ALL, stop, log } = given;
      const emitter = new EventEmitter().on('a', () => stop());
      hooksOf(emitter).configure({ onError: () => log.push('onError') });
      for (const name of [ALL, pattern('*')]) emitter.on(name, () => log.push('wildcard'));
      emitter.on('a', () => log.push('not skipped'), { skip: 1 });
      emitter.on('a', () => Promise.reject('thrown'));
      await emitInTurn(emitter, 'a').catch((error) => log.push(error));
      return log;
    });
    expect(outcome).to.eql(['not skipped', 'thrown']);
  });
});

describeRecipe('Keep one hook fatal under `onError`', ['hooks'], (outcomeOf) => {
  it('ends a run of that hook, but not the run around it or one that a pattern fails in', () => {
    const outcome = outcomeOf(async ({ hooks, pattern, log }) => {
      console.error = (error) => log.push(`reported ${error}`);
      hooks.addFilter(pattern('comment.*'), () => Promise.reject('pattern'), 1);
      hooks.addFilter('comment.html', () => log.push('too late'), 20);
      hooks.addFilter('page', () => hooks.applyFiltersAsync('comment.html', '<script>'));
      log.push(await hooks.applyFiltersAsync('page', 'empty page'));
      return log;
    });
    expect(outcome).to.eql(['reported pattern', 'reported no sanitiser', 'empty page']);
  });
});

describeRecipe('Filter a value that has a `then` method', ['hooks', 'select'], (outcomeOf) => {
  it('is needed, since a bare builder is executed between two filters', () => {
    const outcome = outcomeOf(async ({ hooks, select, log }) => {
      hooks.addFilter('bare', (query) => query);
      hooks.addFilter('bare', (query) => log.push(query));
      await hooks.applyFiltersAsync('bare', select('FROM posts'));
      return log;
    });
    expect(outcome).to.eql([['a row']]);
  });
});

describeRecipe('Check what each filter returns', ['checkFilters'], (outcomeOf) => {
  it('looks inside stop(), a promise and a thenable', () => {
    const outcome = outcomeOf(async ({ checkFilters, Hooks, stop, log }) => {
      const thenable = (value) => ({ then: (resolve) => void resolve(value) });
      for (const wrap of [(value) => value, (value) => Promise.resolve(value), thenable]) {
        const values = [];
        for (const result of [2, 'bad', stop(), stop(2), stop('bad'), stop(undefined)]) {
          const hooks = new Hooks({ strict: true, onError() {} });
          checkFilters(hooks, 'a', Number.isFinite);
          hooks.addFilter('a', () => wrap(result));
          hooks.addFilter('a', (value) => value * 10);
          values.push(await hooks.applyFiltersAsync('a', 1));
        }
        log.push(values);
      }
      return log;
    });
    expect(outcome).to.eql(Array(3).fill([20, 10, 1, 2, 10, 10]));
  });

  it('checks the filters of a pattern, but no action, other name or filter on ALL', () => {
    const outcome = outcomeOf(({ checkFilters, Hooks, ALL, pattern, log }) => {
      const hooks = new Hooks({ onError: (error) => log.push(error.cause) });
      checkFilters(hooks, 'a', Number.isFinite);
      hooks.addAction('a', () => 'action');
      hooks.addFilter(ALL, () => 'all');
      hooks.addFilter(pattern('*'), () => 'pattern');
      return [hooks.doAction('a'), hooks.applyFilters('a', 1), hooks.applyFilters('b', 1), log];
    });
    expect(outcome).to.eql([true, 1, 'pattern', ['pattern']]);
  });

  it('leaves no unhandled rejection when an async filter is in a synchronous run', () => {
    const outcome = outcomeOf(({ checkFilters, Hooks, log }) => {
      const hooks = new Hooks({ strict: true, onError: (error) => log.push(error.code) });
      checkFilters(hooks, 'a', Number.isFinite);
      hooks.addFilter('a', async () => 'bad');
      hooks.addFilter('a', () => Promise.reject(new Error('broken')));
      return [hooks.applyFilters('a', 1), ...log];
    });
    expect(outcome).to.eql([1, 'ERR_INVALID_RETURN_VALUE', 'ERR_INVALID_RETURN_VALUE']);
  });
});

describeRecipe('Suspend a filter for a while', ['hooks', 'without'], (outcomeOf) => {
  it('nests, spares actions, and ends when the work fails', () => {
    const outcome = outcomeOf(async ({ hooks, without, log }) => {
      for (const id of 'xyz') hooks.addFilter('a', (text) => text + id, { id });
      hooks.addAction('a', () => log.push('action'), { id: 'x' });
      const apply = () => log.push(hooks.applyFilters('a', ''));
      await without('x', async () => {
        await new Promise(setImmediate);
        without('y', apply);
        apply();
        hooks.doAction('a');
        throw new Error('failed');
      }).catch(apply);
      return log;
    });
    expect(outcome).to.eql(['z', 'yz', 'action', 'xyz']);
  });
});

describeRecipe("End a plugin's timers", ['every'], (outcomeOf) => {
  it('leaves only the timer of the running version, and none after disposal', () => {
    const outcome = outcomeOf(async ({ every, Hooks, Plugins, timerCount, log }) => {
      const hooks = new Hooks();
      const version = (finish = () => {}) => ({
        name: 'clock',
        setup(scope) {
          every(5000, scope, () => {});
          return finish();
        },
      });
      const plugins = new Plugins(hooks).register(version(() => Promise.reject()));
      for (const step of [
        () => plugins.activate('clock'),
        () => plugins.reload(version()).then(() => plugins.activate('clock')),
        () => plugins.reload(version()),
        () => plugins.reload(version(() => Promise.reject())),
        () => hooks.disposeAsync(),
      ]) {
        await step().catch(() => {});
        log.push(timerCount());
      }
      return log;
    });
    expect(outcome).to.eql([0, 1, 1, 1, 0]);
  });

  it('starts no timer in a setup that goes on after its timeout', () => {
    const outcome = outcomeOf(async ({ every, Hooks, Plugins, timerCount }) => {
      let goOn;
      const plugins = new Plugins(new Hooks(), { timeout: 1 }).register({
        name: 'slow',
        async setup(scope) {
          await new Promise((resolve) => (goOn = resolve));
          every(5000, scope, () => {});
        },
      });
      const code = await plugins.activate('slow').catch((error) => error.code);
      goOn();
      await new Promise(setImmediate);
      return [code, timerCount()];
    });
    expect(outcome).to.eql(['ERR_HOOK_TIMEOUT', 0]);
  });
});

describeRecipe('Start several plugins, and report the failures', ['startAll'], (outcomeOf) => {
  it('reports failed and missing requirements, and keeps the order although a setup is slow', () => {
    const outcome = outcomeOf(async ({ startAll, Hooks, Plugins, log }) => {
      let attempts = 0;
      const plugins = new Plugins(new Hooks())
        .register({ name: 'db', setup: () => Promise.reject(`attempt ${++attempts}`) })
        .register({ name: 'shop', requires: ['db'], setup() {} })
        .register({ name: 'lost', requires: ['absent'], setup() {} })
        .register({ name: 'slow', setup: () => new Promise(setImmediate).then(() => log.push(1)) })
        .register({ name: 'quick', setup: () => log.push(2) });
      return [await startAll(plugins), log];
    });
    const [[db, shop, lost, ...others], order] = outcome;
    expect([db, shop, others, order]).to.eql(['db: attempt 1', 'shop: attempt 2', [], [1, 2]]);
    expect(lost).to.match(/^lost: .*absent/);
  });

  it('starts no more once a shutdown has begun', () => {
    const outcome = outcomeOf(async ({ startAll, Hooks, Plugins, log }) => {
      const [hooks, shutdown] = [new Hooks({ drainTimeout: 1000 }), new AbortController()];
      const plugins = new Plugins(hooks);
      const setup = ({ defer }) =>
        new Promise(setImmediate).then(() => defer(() => log.push('closed')));
      for (const name of 'ab') plugins.register({ name, setup });
      const starting = startAll(plugins, shutdown.signal);
      await new Promise(setImmediate);
      shutdown.abort();
      await Promise.all([hooks.disposeAsync(), starting]);
      return [log, plugins.list().map(plugins.isActive, plugins)];
    });
    expect(outcome).to.eql([['closed'], [false, false]]);
  });
});

describeRecipe('Restart a plugin that holds a port', ['restart'], (outcomeOf) => {
  it('frees the port, brings the dependents back, and returns to the old version on a failure', () => {
    const outcome = outcomeOf(async ({ restart, Hooks, Plugins, log }) => {
      const { createServer } = await import('node:http');
      const { once } = await import('node:events');
      let port = 0;
      const version = (text) => ({
        name: 'api',
        async setup({ defer }) {
          const server = createServer((request, response) => response.end(text));
          await once(server.listen(port, '127.0.0.1'), 'listening');
          defer(() => new Promise((resolve) => server.close(resolve)));
          ({ port } = server.address());
          if (text === 'broken') throw { code: text };
        },
      });
      const hooks = new Hooks();
      const plugins = new Plugins(hooks).register(version('v1'));
      await plugins.register({ name: 'admin', requires: ['api'], setup() {} }).activate('admin');
      await plugins.reload(version('v2')).catch(({ code }) => log.push(code));
      for (const text of ['v2', 'broken']) {
        await restart(plugins, version(text)).catch(({ code }) => log.push(code));
        const response = await fetch(`http://127.0.0.1:${port}`, {
          headers: { connection: 'close' },
        });
        log.push(await response.text(), plugins.isActive('admin'));
      }
      await hooks.disposeAsync();
      return log;
    });
    expect(outcome).to.eql(['EADDRINUSE', 'v2', true, 'broken', 'v2', true]);
  });
});

describeRecipe(
  'Remember the active plugins across restarts',
  ['restorePlugins', 'mkdtempSync', 'readFileSync', 'rmSync', 'folder'],
  (outcomeOf) => {
    it('follows each change, and forgets nothing at a shutdown or a failed load', () => {
      const outcome = outcomeOf(async (given) => {
        const { restorePlugins, Hooks, Plugins, stop, pattern, log } = given;
        const folder = given.mkdtempSync(given.folder);
        const file = `${folder}/plugins.json`;
        async function live(work, broken = '') {
          const hooks = new Hooks();
          hooks.addAction(pattern('plugin.*'), () => stop(), 0);
          const plugins = new Plugins(hooks);
          for (const name of 'abc') {
            const setup = () => name === broken && Promise.reject(new Error('broken'));
            plugins.register({ name, setup, requires: name === 'b' ? ['a'] : [] });
          }
          await restorePlugins(hooks, plugins, file);
          const loaded = plugins.list().filter((name) => plugins.isActive(name));
          await work(plugins);
          await hooks.disposeAsync();
          const saved = JSON.parse(given.readFileSync(file, 'utf8')).sort();
          log.push(`loaded ${loaded}; saved ${saved}`);
        }
        await live((plugins) => Promise.all([plugins.activate('b'), plugins.activate('c')]));
        await live((plugins) => plugins.deactivate('c'), 'a');
        await live((plugins) => Promise.all([plugins.activate('c'), plugins.deactivate('c')]));
        await live((plugins) => plugins.activate('c'));
        await live((plugins) => plugins.deactivate('a', { cascade: true }), 'c');
        await live((plugins) => plugins.uninstall('c'), 'c');
        given.rmSync(folder, { recursive: true });
        return log;
      });
      expect(outcome).to.eql([
        'loaded ; saved a,b,c',
        'loaded c; saved a,b',
        'loaded a,b; saved a,b',
        'loaded a,b; saved a,b,c',
        'loaded a,b; saved c',
        'loaded ; saved ',
      ]);
    });
  },
);

describe('what docs/plugins.md says of an async DESTRUCT action at exit', () => {
  function exitOf(ending) {
    const source = `const { DESTRUCT, Hooks } = require('hookrail');
      const hooks = new Hooks();
      hooks.addAction(DESTRUCT, async () => {
        console.log('start');
        await null;
        console.log('microtask');
        await new Promise((resolve) => setTimeout(resolve));
        console.log('timer');
      });
      hooks.addAction(DESTRUCT, () => Promise.reject(new Error('broken')));
      ${ending}`;
    const { stdout, status } = spawnNode(['--eval', source]);
    return [...stdout.trim().split('\n'), status];
  }

  it('goes on through microtasks at a natural exit, where a rejection sets the exit code', () => {
    expect(exitOf('')).to.eql(['start', 'microtask', 1]);
  });

  it('gives that rejection to onError if there is one', () => {
    const printed = exitOf(`hooks.configure({ onError: ({ message }) => console.log(message) })`);
    expect(printed).to.have.members(['start', 'microtask', 'broken', 0]);
  });

  it('stops at its first await after process.exit()', () => {
    expect(exitOf('process.exit()')).to.eql(['start', 0]);
  });
});
