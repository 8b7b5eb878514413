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
  /** Opens a site whose plugins have these sources. */
  async function openWith(sources, active = []) {
    const folder = mkdtempSync(join(tmpdir(), 'hookrail-'));
    sources.forEach((source, index) =>
      writeFileSync(join(folder, `${index}.cjs`), `module.exports = ${source};`),
    );
    await open({ folder, active });
    site.once('close', () => rmSync(folder, { recursive: true }));
  }
  const press = (name) =>
    Promise.all([
      page.waitForEvent('load'),
      page.getByRole('button', { name, exact: true }).click(),
    ]);
  const column = (table, number) =>
    page.locator(`#${table} td:nth-child(${number})`).allTextContents();
  async function states() {
    const [names, cells] = [await column('plugins', 1), await column('plugins', 2)];
    return Object.fromEntries(names.map((name, row) => [name, cells[row]]));
  }

  before(async () => (browser = await launchChromium()));
  afterEach(() => Promise.all([site.shutDown(), site.closeAllConnections()]));
  after(() => browser.close());

  it('switches plugins with their requirements, and shows their callbacks and the title', async () => {
    await open({});
    await press('activate thanks');
    await press('activate translator');
    await press('activate newsletter');
    expect(await states()).to.eql({
      clock: 'inactive',
      counter: 'active',
      greeting: 'active',
      newsletter: 'failed',
      thanks: 'active',
      translator: 'active',
      visitors: 'inactive',
    });
    expect((await column('plugins', 3)).filter(Boolean)).to.eql([
      'Error: no mail server is configured',
    ]);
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
    expect(await states()).to.include({
      counter: 'inactive',
      greeting: 'active',
      thanks: 'inactive',
      translator: 'active',
    });
  });

  it('shows the names and values of plugins as text', async () => {
    const text = `"'><img>/?#`;
    const quoted = JSON.stringify(text);
    await openWith([
      `{ name: ${quoted}, setup: (scope) => scope.addFilter('page.title', () => ${quoted}, { id: ${quoted} }) }`,
    ]);
    await press(`activate ${text}`);
    expect([
      await column('plugins', 1),
      (await column('callbacks', 4))[0],
      await page.locator('img').count(),
    ]).to.eql([[text], text, 0]);
  });

  it('shows whatever a plugin threw as text, and within the page', async () => {
    const thrown = Object.entries({
      'new Error("</td><img src=x>")': 'Error: </td><img src=x>',
      '"<img> &amp;"': '<img> &amp;',
      '{ code: "<img>" }': "{ code: '<img>' }",
      'Object.create(null)': '[Object: null prototype] {}',
      'Symbol("<img>")': 'Symbol(<img>)',
      undefined: 'undefined',
      '"x".repeat(300)': 'x'.repeat(300),
    });
    await openWith(
      thrown.map(([value], name) => `{ name: '${name}', setup() { throw ${value}; } }`),
    );
    for (const name of thrown.keys()) await press(`activate ${name}`);
    expect(await column('plugins', 2)).to.eql(thrown.map(() => 'failed'));
    expect(await column('plugins', 3)).to.eql(thrown.map(([, text]) => text));
    expect(await page.locator('img').count()).to.equal(0);
    const { x, width } = await page.locator('#plugins').boundingBox();
    expect(x + width).to.be.below(page.viewportSize().width);
  });

  it('shows why a plugin did not start with the site, until it does start', async () => {
    const setup = `setup() { if (this.tries++ === 0) throw new Error('not yet'); }`;
    await openWith([`{ name: 'shy', tries: 0, ${setup} }`], ['shy']);
    const row = async () => [...(await column('plugins', 2)), ...(await column('plugins', 3))];
    expect(await row()).to.eql(['failed', 'Error: not yet']);
    await press('activate shy');
    expect(await row()).to.eql(['active', '']);
  });
});
