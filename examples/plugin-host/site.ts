import { createServer, type IncomingMessage, type Server } from 'node:http';
import { Hooks, Plugins } from 'hookrail';
import type { Actions, Filters } from './hooks';
import { counter, greeting, translator } from './plugins';

const TITLE = 'Welcome';

type Reply = [status: number, type: 'html' | 'plain', body: string];

/** A site whose page is made by filters, and whose plugins can be switched while it runs. */
export async function createSite(log: (line: string) => void): Promise<Server> {
  const hooks = new Hooks<Actions, Filters>({
    strict: true,
    onError: (error, { owner, name }) => log(`${owner} failed in ${String(name)}: ${error}`),
  });
  const plugins = new Plugins(hooks).register(greeting).register(counter).register(translator);
  await plugins.activate('greeting');

  async function page(visitor: string): Promise<string> {
    const title = hooks.applyFilters('page.title', TITLE, visitor);
    const footer = await hooks.applyFiltersAsync('page.footer', []);
    hooks.doAction('page.served', visitor);
    const switches = plugins.list().map((name) => {
      const verb = plugins.isActive(name) ? 'deactivate' : 'activate';
      const path = `/plugins/${encodeURIComponent(name)}/${verb}`;
      return `<form method="post" action="${escape(path)}"><button>${verb} ${escape(name)}</button></form>`;
    });
    return [
      `<!doctype html><title>${escape(title)}</title>`,
      `<h1>${escape(title)}</h1>`,
      ...switches,
      `<footer>${footer.map(escape).join('<br>')}</footer>`,
    ].join('\n');
  }

  async function reply({ method, url = '/' }: IncomingMessage): Promise<Reply> {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const visitor = searchParams.get('name') ?? 'stranger';
    if (pathname === '/') return [200, 'html', await page(visitor)];
    if (pathname === '/explain')
      return [200, 'plain', `${hooks.explain('page.title', TITLE, visitor)}\n`];

    const [, name, verb] = pathname.match(/^\/plugins\/([^/]+)\/(activate|deactivate)$/) ?? [];
    if (method !== 'POST' || !plugins.list().includes(name)) return [404, 'plain', 'Not found\n'];
    await (verb === 'activate' ? plugins.activate(name) : plugins.deactivate(name));
    return [303, 'plain', `${name} is ${verb}d\n`];
  }

  return createServer(async (request, response) => {
    const [status, type, body] = await reply(request).catch((error): Reply => {
      log(String(error));
      return [500, 'plain', 'Something went wrong\n'];
    });
    if (status === 303) response.setHeader('location', '/');
    response
      .writeHead(status, {
        'content-type': `text/${type}; charset=utf-8`,
        'x-content-type-options': 'nosniff',
      })
      .end(body);
  });
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
