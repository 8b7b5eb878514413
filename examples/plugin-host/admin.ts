import type { Descriptor } from 'hookrail';
import { describeError } from './errors';
import { TITLE, type SiteHooks, type SitePlugins } from './hooks';
import { html, type Markup } from './html';

export function adminPage(hooks: SiteHooks, plugins: SitePlugins, visitor: string): Markup {
  const callbacks = [...hooks.getFilters(), ...hooks.getActions()];
  return html`<!doctype html>
    <html lang="en">
      <title>Plugins</title>
      <style>
        body {
          font:
            15px system-ui,
            sans-serif;
          max-width: 46rem;
          margin: 1.5rem auto;
          color: #222;
        }
        h1 {
          font-size: 1.5rem;
        }
        h2 {
          font-size: 1.1rem;
          margin: 1.5rem 0 0.5rem;
        }
        table {
          border-collapse: collapse;
          width: 100%;
        }
        th,
        td {
          text-align: left;
          padding: 0.3rem 0.6rem;
          border-bottom: 1px solid #ddd;
        }
        form {
          margin: 0;
          text-align: right;
        }
        button {
          width: 7rem;
        }
        pre {
          background: #f4f4f4;
          padding: 0.8rem;
          overflow-x: auto;
          font-size: 13px;
        }
        .active {
          color: #146c2e;
          font-weight: 600;
        }
        .failed {
          color: #b3261e;
          font-weight: 600;
        }
        .error {
          color: #b3261e;
          overflow-wrap: anywhere;
        }
      </style>
      <h1>Plugins</h1>
      <p>
        Switching one off also switches off those that require it. <a href="/">See the site</a>.
      </p>
      <table id="plugins">
        <tr>
          <th>Plugin</th>
          <th>State</th>
          <th>Error</th>
          <th></th>
        </tr>
        ${plugins.list().map((name) => pluginRow(plugins, name))}
      </table>
      <h2>Callbacks, in run order</h2>
      <table id="callbacks">
        <tr>
          <th>Hook</th>
          <th>Kind</th>
          <th>Priority</th>
          <th>Callback</th>
          <th>Owner</th>
        </tr>
        ${callbacks.map(callbackRow)}
      </table>
      <h2>How the page title comes about</h2>
      <pre>${hooks.explain('page.title', TITLE, visitor)}</pre>
    </html>`;
}

function pluginRow(plugins: SitePlugins, name: string): Markup {
  const { state, error } = plugins.status(name);
  const verb = state === 'active' || state === 'starting' ? 'deactivate' : 'activate';
  return html`<tr>
    <td>${name}</td>
    <td class="${state}">${state}</td>
    <td class="error">${state === 'failed' ? describeError(error) : ''}</td>
    <td>
      <form method="post" action="/plugins/${encodeURIComponent(name)}/${verb}">
        <button aria-label="${verb} ${name}">${verb}</button>
      </form>
    </td>
  </tr>`;
}

function callbackRow({ name, kind, priority, id, callback, owner }: Descriptor): Markup {
  const label = id ?? (typeof callback === 'function' ? callback.name : callback[1]);
  const cells = [name, kind, priority, label || '(anonymous)', owner ?? 'the site'];
  return html`<tr>
    ${cells.map((cell) => html`<td>${cell}</td>`)}
  </tr>`;
}
