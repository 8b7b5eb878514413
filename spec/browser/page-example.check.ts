import { once } from 'node:events';
import { expect } from 'chai';
import express from 'express';
import { ROOT } from '../support';
import { launchChromium } from '../support/chromium.cjs';

describe('the page with no bundler, in Chromium', () => {
  let server, browser;
  before(async () => {
    await once((server = express().use(express.static(ROOT)).listen(0, '127.0.0.1')), 'listening');
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });

  async function open() {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/examples/page/`);
    return page;
  }

  it('filters its price through dist/hookrail-lite.min.js, under a policy that forbids eval', async () => {
    const page = await open();
    const before = await page.textContent('#total');
    await page.check('#member');
    expect([before, await page.textContent('#total')]).to.eql(['105', '95']);
    // From a timer, because the browser exempts a debugger's own calls from the policy.
    const evaluated = `new Promise((resolve) => setTimeout(resolve)).then(() => eval('1')).catch(({ name }) => name)`;
    expect(await page.evaluate(evaluated)).to.equal('EvalError');
  });

  it('can import dist/hookrail.min.js too', async () => {
    const program = `import('/dist/hookrail.min.js').then(({ Hooks }) => new Hooks().applyFilters('a', 7))`;
    expect(await (await open()).evaluate(program)).to.equal(7);
  });
});
