// `node --require hookrail/register app.js` gives `hookrail/node` to whatever asks for `events`.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import EventEmitter from './node.cjs';
import { isEvents, resolve } from './register-hooks.cjs';

const loader = Module as unknown as {
  _load(id: string, ...rest: unknown[]): unknown;
  register(...args: unknown[]): void;
  registerHooks?(hooks: object): void;
};

// Resolve hooks do not see `require` on Node 20, nor `require('node:events')` on some later versions.
function redirectRequire(): void {
  const load = loader._load;
  loader._load = function (id, ...rest) {
    return isEvents(id) ? EventEmitter : load.call(this, id, ...rest);
  };
}

function redirectImport(): void {
  if (loader.registerHooks) return loader.registerHooks({ resolve });

  const { register } = loader;
  const registerOurs = (): void => register('./register-hooks.cjs', pathToFileURL(__filename));
  registerOurs();
  // The newest hook is asked first, and ts-node's answers for `events` itself. So ours stays the newest.
  loader.register = (...args) => {
    register(...args);
    registerOurs();
  };
  Module.syncBuiltinESMExports();
}

// A `--require` preload runs again on Node's thread for loaders, where adding a hook crashes or hangs.
// That is the only worker with no port to its parent. (Node 20 has no `isInternalThread`.)
if (isMainThread || parentPort) {
  redirectRequire();
  redirectImport();
}
