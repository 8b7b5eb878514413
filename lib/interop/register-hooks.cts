// The resolve hook of `hookrail/register`. Before Node 22.15 it runs on a thread of its own.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

type Context = { conditions: Iterable<string> };

const url = pathToFileURL(join(__dirname, 'node.mjs')).href;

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
