// A runtime knows the libraries of each group, and starts a contestant: one library, warmed up on one workload.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { launchChromium } from '../spec/support/chromium.cjs';
import { libraries } from './libraries.cjs';

export function node() {
  return {
    name: `Node ${process.versions.node}`,
    groups: Object.entries(libraries).map(([group, loaders]) => [group, Object.keys(loaders)]),
    async start(...args) {
      const worker = fork(join(import.meta.dirname, 'worker.mjs'), args);
      await replyOf(worker);
      return { takeTurn: () => (worker.send('go'), replyOf(worker)), stop: () => worker.kill() };
    },
  };
}

function replyOf(worker) {
  return new Promise((resolve, reject) => {
    const onExit = () => reject(new Error(`The process for ${worker.spawnargs.at(-1)} failed`));
    worker
      .once('exit', onExit)
      .once('message', (message) => (worker.off('exit', onExit), resolve(message)));
  });
}

export async function chromium() {
  const browser = await launchChromium();
  return {
    name: `Chromium ${browser.version()}`,
    groups: [
      ['emitter', ['hookrail', 'events', 'eventemitter3']],
      ['context', ['hookrail', 'eventemitter3']],
      ['emitterUses', ['hookrail', 'events', 'eventemitter3']],
      ['lite', ['hookrail/lite', 'eventemitter3']],
    ],
    async start(group, title, library) {
      const contents = `import { EventEmitter } from '${library}';
        import prepare from './timer.cjs';
        import { ${group} as group } from './workloads/index.cjs';
        globalThis.prepare = (title) => prepare(group[title], Object.values(group), EventEmitter);`;
      const stdin = { contents, resolveDir: import.meta.dirname };
      const [script] = buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles;
      // Each page is in a context, and so a process, of its own.
      const page = await browser.newPage();
      await page.addScriptTag({ content: script.text });
      const takeTurn = await page.evaluateHandle((name) => globalThis.prepare(name), title);
      return { takeTurn: () => takeTurn.evaluate((take) => take()), stop: () => page.close() };
    },
    close: () => browser.close(),
  };
}
