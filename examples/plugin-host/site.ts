import { AsyncLocalStorage } from 'node:async_hooks';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import { Hooks, Plugins } from 'hookrail';
import { describeError } from './errors';
import type { Actions, Filters, Log, SiteHooks } from './hooks';
import { Markup } from './html';
import { loadPlugins } from './loader';
import { reply, type Reply } from './routes';

export interface Settings {
  folder?: string;
  /** A real site would store this list as plugins are switched. */
  active?: string[];
  /** How many milliseconds a plugin's callback or function may take. */
  timeout?: number;
}

export type Site = Server & { shutDown(): Promise<void> };

/** A site whose page is made by filters, and whose plugins can be switched and edited while it runs. */
export async function createSite(log: Log, settings: Settings = {}): Promise<Site> {
  const { folder = join(__dirname, 'plugins'), active = ['greeting'], timeout = 2000 } = settings;
  const hooks = createHooks(log, timeout);
  const plugins = new Plugins(hooks, { timeout });
  const stopWatching = loadPlugins(plugins, folder, log);
  for (const name of active)
    await plugins
      .load(name)
      .catch((error) => log(`${name} did not start: ${describeError(error)}`));

  const server = createServer(async (request, response) => {
    const [status, body] = await reply(hooks, plugins, request).catch((error): Reply => {
      log(describeError(error));
      return [500, 'Something went wrong\n'];
    });
    if (status === 303) response.setHeader('location', '/admin');
    // Or a browser's open connection would hold up the shutdown.
    if (!server.listening) response.setHeader('connection', 'close');
    response
      .writeHead(status, {
        'content-type': `text/${body instanceof Markup ? 'html' : 'plain'}; charset=utf-8`,
        'content-security-policy':
          "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
        'x-content-type-options': 'nosniff',
      })
      .end(body instanceof Markup ? body.text : body);
  }).on('close', stopWatching);

  /** Lets the requests in progress finish, then waits for the plugins' calls, `DESTRUCT` actions and clean-ups. */
  async function shutDown(): Promise<void> {
    const deadline = setTimeout(() => server.closeAllConnections(), 2 * timeout);
    await new Promise((resolve) => server.close(resolve));
    clearTimeout(deadline);
    await hooks.disposeAsync();
  }
  return Object.assign(server, { shutDown });
}

function createHooks(log: Log, timeout: number): SiteHooks {
  const hooks = new Hooks<Actions, Filters>({
    strict: true,
    declaredOnly: true,
    timeout,
    // Or a reload could close a plugin's file while one of its callbacks is about to write.
    drainTimeout: timeout,
    asyncContext: new AsyncLocalStorage(),
    onError: (error, { owner, name }) =>
      log(`${owner} failed in ${String(name)}: ${describeError(error)}`),
  });
  hooks.defineAction('page.served');
  hooks.defineFilter('page.title');
  hooks.defineFilter('page.footer');
  hooks.addAction('plugin.reloaded', (name) => log(`${name} was reloaded`), { id: 'log' });
  return hooks;
}
