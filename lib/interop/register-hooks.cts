// The resolve hook of `hookrail/register`. Before Node 22.15 it runs on a thread of its own.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

type Context = { conditions: Iterable<string> };

// When a loader supplies the source of a CommonJS file, as tsx does, Node resolves that file's
// `require` calls as imports. So the target has to be CommonJS.
const url = pathToFileURL(join(__dirname, 'register-events.cjs')).href;

export function isEvents(id: string): boolean {
  return id === 'events' || id === 'node:events';
}

export function resolve(
  id: string,
  context: Context,
  next: (id: string, context: Context) => unknown,
): unknown {
  const importsEvents = isEvents(id) && [...context.conditions].includes('import');
  return next(importsEvents ? url : id, context);
}
