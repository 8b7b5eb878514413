// `node --require hookrail/register app.js` gives `hookrail/node` to whatever asks for `events`.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import EventEmitter from './node.cjs';
import { isEvents, resolve } from './register-hooks.cjs';

const loader = Module as unknown as {
  _load(id: string, ...rest: unknown[]): unknown;
  registerHooks?(hooks: object): void;
};

// Resolve hooks do not see `require` on Node 20, nor `require('node:events')` on some later versions.
const load = loader._load;
loader._load = function (id, ...rest) {
  return isEvents(id) ? EventEmitter : load.call(this, id, ...rest);
};

if (loader.registerHooks) loader.registerHooks({ resolve });
else Module.register('./register-hooks.cjs', pathToFileURL(__filename));
