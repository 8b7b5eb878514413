// With SCREENSHOT set to a path, this also takes the picture for the docs.
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { createSite } from '../../examples/plugin-host/site';
import { launchChromium } from '../support/chromium.cjs';

describe("the plugin host's admin page, in Chromium", () => {
  let browser, site, page;
  async function open(settings) {
    site = await createSite(() => {}, settings);
    await once(site.listen(0, '127.0.0.1'), 'listening');
    page = await browser.newPage({ viewport: { width: 820, height: 600 } });
    await page.goto(`http://127.0.0.1:${site.address().port}/admin`);
  }
  const press = (name) =>
    Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name, exact: true }).click(),
    ]);
  const column = (table, number) =>
    page.locator(`#${table} td:nth-child(${number})`).allTextContents();

  before(async () => (browser = await launchChromium()));
  afterEach(() => site.close().closeAllConnections());
  after(() => browser.close());

  it('switches plugins with their requirements, and shows their callbacks and the title', async () => {
    await open({});
    await press('activate thanks');
    await press('activate translator');
    expect(await column('plugins', 2)).to.eql(Array(4).fill('active'));
    expect((await column('callbacks', 4)).slice(0, 5)).to.eql([
      'greet',
      'translate',
      'exclaim',
      'showVisits',
      'thank',
    ]);
    expect(await page.textContent('pre')).to.include('threw Error: no dictionary');
    if (process.env.SCREENSHOT)
      await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
    await press('deactivate counter');
    expect(await column('plugins', 2)).to.eql(['inactive', 'active', 'inactive', 'active']);
  });

  it('shows the names and values of plugins as text', async () => {
    const [folder, text] = [mkdtempSync(join(tmpdir(), 'hookrail-')), `"'><img>/?#`];
    const quoted = JSON.stringify(text);
    writeFileSync(
      join(folder, 'odd.cjs'),
      `module.exports = { name: ${quoted}, setup: (scope) => scope.addFilter('page.title', () => ${quoted}, { id: ${quoted} }) };`,
    );
    await open({ folder, active: [] });
    await press(`activate ${text}`);
    expect([
      await column('plugins', 1),
      (await column('callbacks', 4))[0],
      await page.locator('img').count(),
    ]).to.eql([[text], text, 0]);
    rmSync(folder, { recursive: true });
  });
});
