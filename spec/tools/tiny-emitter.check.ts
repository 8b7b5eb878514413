import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { createProject, node, PROJECT } from './project';

describe("a browser's helpers", () => {
  it('work on tiny-emitter, which has no removeListener', () => {
    createProject({
      'app.mjs': `import { on, once } from 'hookrail'; import Emitter from 'tiny-emitter';
        const source = new Emitter();
        const [first, events] = [once(source, 'a'), on(source, 'a')];
        source.emit('a', 1);
        for await (const event of events) { console.log(await first, event); break; }
        console.log(source.e);`,
    });
    buildSync({
      absWorkingDir: PROJECT,
      entryPoints: ['app.mjs'],
      outfile: 'out.mjs',
      bundle: true,
      format: 'esm',
    });
    expect(node('out.mjs')).to.equal('[ 1 ] [ 1 ]\n{}');
  });
});
