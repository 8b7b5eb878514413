// Vite on a server, where it inlines some modules and leaves the others to Node, and Vitest.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';
import { readPage, recipe } from './manual';
import { createProject, node, PROJECT } from './project';

describe('Vite, for a server-rendered app,', () => {
  before(() =>
    createProject({
      'vite.config.mjs': recipe('vite.config.mjs', 'migration'),
      'vitest.config.mjs': `export { default } from './vite.config.mjs';`,
      'aliased.js': `import Emitter, { once } from 'node:events';
        console.log(new Emitter().add('a', () => 'moved').trigger('a'), typeof once);`,
      'direct.js': `import { EventEmitter, Hooks } from 'hookrail'; import Lite from 'hookrail/lite';
        import { addFilter } from 'hookrail/global'; import { enableJit } from 'hookrail/jit';
        addFilter('a', () => 'shared');
        console.log(new EventEmitter({ hooks: Hooks.getInstance() }).trigger('a'), new Lite().emit('a'), enableJit());`,
      'dependent.js': `import { bus } from 'dependency'; console.log('trigger' in bus);`,
      'node_modules/dependency/package.json': '{ "type": "module", "main": "index.js" }',
      'node_modules/dependency/index.js': `import Emitter from 'events'; export const bus = new Emitter();`,
      'aliased.test.mjs': `import Emitter from 'node:events';
        test('moved', () => expect(new Emitter().add('a', () => 1).trigger('a')).toBe(1));`,
    }),
  );

  const serve = (files, ssr = {}, ...flags) =>
    node(
      ...flags,
      '--input-type=module',
      '--eval',
      `const server = await (await import('vite')).createServer({ logLevel: 'silent', ssr: ${JSON.stringify(ssr)},
        server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
      for (const file of ${JSON.stringify([files].flat())}) {
        server.moduleGraph.invalidateAll();
        await server.ssrLoadModule('/' + file).catch((error) => console.log(error.code ?? error));
      }
      await server.close();`,
    );

  it("follows the manual's alias", () => expect(serve('aliased.js')).to.equal('moved function'));

  it('inlines every entry with noExternal, or leaves them to Node', () => {
    expect([serve('direct.js', { noExternal: ['hookrail'] }), serve('direct.js')]).to.eql(
      Array(2).fill('shared false true'),
    );
  });

  it('builds with the alias', () => {
    const options = `{ logLevel: 'error', build: { ssr: 'aliased.js' } }`;
    node('--input-type=module', '--eval', `(await import('vite')).build(${options})`);
    expect(node('dist/aliased.mjs')).to.equal('moved function');
  });

  it('moves a dependency only if that is inlined, or with hookrail/register', () => {
    expect([
      serve('dependent.js'),
      serve('dependent.js', { noExternal: ['dependency'] }),
      serve('dependent.js', {}, '--require', 'hookrail/register'),
    ]).to.eql(['false', 'true', 'true']);
  });

  it('blames no alias if it inlines eventemitter3, which is CommonJS', () => {
    expect(serve('direct.js', { noExternal: true })).to.equal('ERR_HOOKRAIL_DEPENDENCY');
    const ssr = { noExternal: true, external: ['eventemitter3'] };
    expect(serve('direct.js', ssr)).to.equal('shared false true');
  });

  it("runs a module again with the manual's recipe, and has its filter once", () => {
    const [, code] = readPage('recipes').match(/in development\n.*?```js\n(.*?)^freshScope/ms);
    writeFileSync(
      join(PROJECT, 'edited.js'),
      `${code} freshScope('seo').addFilter('title', (title) => title + '!', { id: 'mark' });
      console.log(applyFilters('title', 'Hi'));`,
    );
    expect(serve(['edited.js', 'edited.js'])).to.equal('Hi!\nHi!');
  });

  it('follows the alias in Vitest too', () => {
    const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
    expect(node(vitest, 'run', '--globals')).to.match(/Tests +1 passed/);
  });
});
