import type { IncomingMessage } from 'node:http';
import { adminPage } from './admin';
import { describeError } from './errors';
import { TITLE, type SiteHooks, type SitePlugins } from './hooks';
import { html, type Markup } from './html';

export type Reply = [status: number, body: Markup | string];

export async function reply(
  hooks: SiteHooks,
  plugins: SitePlugins,
  request: IncomingMessage,
): Promise<Reply> {
  const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
  const visitor = searchParams.get('name') ?? 'stranger';
  if (pathname === '/') return [200, await page(hooks, visitor)];

  if (!isFromAdmin(request)) return [403, 'Forbidden\n'];
  if (pathname === '/admin') return [200, adminPage(hooks, plugins, visitor)];
  if (pathname === '/explain') return [200, `${hooks.explain('page.title', TITLE, visitor)}\n`];
  const [, path, verb] = pathname.match(/^\/plugins\/([^/]+)\/(activate|deactivate)$/) ?? [];
  const name = plugins.list().find((each) => encodeURIComponent(each) === path);
  if (request.method !== 'POST' || name === undefined) return [404, 'Not found\n'];
  try {
    await (verb === 'activate'
      ? plugins.activate(name)
      : plugins.deactivate(name, { cascade: true }));
    return [303, `${name} is ${verb}d\n`];
  } catch (error) {
    // The admin page shows why a start failed, so a browser is sent back there.
    const status = plugins.status(name).state === 'failed' ? 303 : 409;
    return [status, `Could not ${verb} ${name}: ${describeError(error)}\n`];
  }
}

async function page(hooks: SiteHooks, visitor: string): Promise<Markup> {
  const title = hooks.applyFilters('page.title', TITLE, visitor);
  const footer = await hooks.applyFiltersAsync('page.footer', []);
  // The visitor need not wait for these. `onError` gets their failures.
  void hooks.doActionAsync('page.served', visitor);
  return html`<!doctype html>
    <html lang="en">
      <title>${title}</title>
      <h1>${title}</h1>
      <footer>${footer.map((line) => html`<p>${line}</p>`)}</footer>
    </html>`;
}

/** There is no login, so only this machine is let in, and not on behalf of another site's page. */
function isFromAdmin({ socket, headers: { host = '', origin } }: IncomingMessage): boolean {
  const isLocal = /^(::1|(::ffff:)?127\..*)$/.test(socket.remoteAddress ?? '');
  const isOwnName = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(host);
  return isLocal && isOwnName && (origin === undefined || origin === `http://${host}`);
}
