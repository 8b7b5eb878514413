// Run by `npm run test:release`. It loads an earlier release beside this build, as a plugin with a
// `node_modules` of its own would.
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { version } from '../../package.json';
import { inNewProcess } from '../support';
import { bundle } from '../support/bundle';
import { buildOf } from './build';

const RELEASES = { '0.2.0': 'ffae164', '0.3.0': '4317d6c', '0.4.0': 'b559fce' };

for (const [theirs, commit] of Object.entries(RELEASES))
  describe(`beside an install of ${theirs}`, function () {
    this.timeout(300_000);
    let folder;
    before(() => (folder = buildOf(commit)));

    for (const order of ['old, ours', 'ours, old']) {
      const run = (program) =>
        inNewProcess(`() => {
        const paths = { old: ${JSON.stringify(folder)}, ours: 'hookrail' };
        const [${order}] = '${order}'.split(', ').map((name) => require(paths[name]));
        return (${program})(ours, old);
      }`);

      it(`its stop, ALL, DESTRUCT and patterns work here, and ours there (loaded ${order})`, () => {
        function program(ours, old) {
          return [
            [ours, old],
            [old, ours],
          ].map(([host, plugin], index) => {
            const [log, hooks] = [[], new host.Hooks()];
            hooks.addFilter('price', () => plugin.stop(0));
            hooks.addFilter('price', (price) => price + 5);
            hooks.addAction(plugin.ALL, (name) => typeof name === 'string' && log.push(name));
            hooks.addAction(plugin.DESTRUCT, () => log.push('destruct'));
            hooks.doAction('saved');
            log.push(hooks.applyFilters('price', 20));
            hooks.dispose();
            new host.EventEmitter()
              .on(plugin.pattern(`user${index}.*`), (name) => log.push(name.slice(6)))
              .emit(`user${index}.new`);
            return log;
          });
        }
        expect(run(program)).to.eql(Array(2).fill(['saved', 0, 'destruct', 'new']));
      });

      it(`its hooks and emitters are refused, with what to do (loaded ${order})`, () => {
        function program(ours, old) {
          const hooks = old.Hooks.getInstance();
          const attempts = [
            () => new ours.Plugins(hooks),
            () => new ours.EventEmitter({ hooks }),
            () => ours.hooksOf(new old.EventEmitter()),
          ];
          return attempts.map((attempt) => {
            try {
              return attempt();
            } catch ({ code, message }) {
              return `${code}: ${message}`;
            }
          });
        }
        const refusal = `ERR_HOOKRAIL_VERSION: hookrail ${version} cannot share callbacks with hookrail ${theirs}. Install one version for both, and check with: npm ls hookrail`;
        expect(run(program)).to.eql(Array(3).fill(refusal));
      });

      it(`its process-wide instance is ${theirs === '0.2.0' ? 'refused' : 'used'} (loaded ${order})`, () => {
        function program(ours, old) {
          const [hooks, shared] = [old.Hooks.getInstance(), require('hookrail/global')];
          hooks.addFilter('price', (price) => price + 5);
          try {
            shared
              .scope('sale')
              .addFilter(ours.pattern('pri*'), (name, price) => ours.stop(price / 2));
            return [
              ours.Hooks.getInstance() === hooks,
              [shared, hooks].map((each) => each.applyFilters('price', 15)),
              Object.keys(shared.default).filter((method) => !(method in hooks)),
            ];
          } catch ({ code }) {
            return code;
          }
        }
        expect(run(program)).to.eql(
          theirs === '0.2.0' ? 'ERR_HOOKRAIL_VERSION' : [true, [10, 10], []],
        );
      });
    }

    it('its patterns work in a bundle that has Hooks or pattern, and are refused in one that has neither', () => {
      const old = join(folder, 'dist/hookrail.min.js');
      const resultWith = (names) => {
        const context = {};
        const source = `import { pattern as theirs } from ${JSON.stringify(old)};
        import { EventEmitter, ${names} } from 'hookrail';
        globalThis.kept = [${names}];
        try {
          globalThis.result = new EventEmitter().on(theirs('a.*'), () => {}).emit('a.b');
        } catch ({ code }) {
          globalThis.result = code;
        }`;
        runInNewContext(bundle(source), context);
        return context.result;
      };
      expect(['pattern', 'Hooks', 'stop'].map(resultWith)).to.eql([
        true,
        true,
        'ERR_HOOKRAIL_VERSION',
      ]);
    });
  });
