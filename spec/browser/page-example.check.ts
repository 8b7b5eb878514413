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

  it('filters its price through dist/hookrail.min.js', async () => {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/examples/page/`);
    const before = await page.textContent('#total');
    await page.check('#member');
    expect([before, await page.textContent('#total')]).to.eql(['105', '95']);
  });
});
