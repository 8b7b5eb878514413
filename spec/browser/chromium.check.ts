// Run by `npm run test:browser`. It takes Chromium from CHROMIUM, or else from the PATH.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { bundle } from '../support/bundle';
import { launchChromium } from '../support/chromium.cjs';

describe('in Chromium, on a page whose policy forbids eval', () => {
  const warnings = [];
  let server, browser, results;

  before(async () => {
    const script = bundle(readFileSync(`${__dirname}/page.mjs`, 'utf8'));
    server = createServer(({ url }, response) => {
      const [type, body] =
        url === '/page.js' ? ['javascript', script] : ['html', '<script src="/page.js"></script>'];
      response
        .writeHead(200, {
          'content-type': `text/${type}`,
          'content-security-policy': "default-src 'self'",
        })
        .end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launchChromium();
    const page = await browser.newPage();
    page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    results = await page.evaluate('results');
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  it('runs listeners by priority', () => expect(results.priorities).to.eql(['early', 'late']));
  it('runs filters', () => expect(results.filters).to.equal(11));
  it('awaits an async run', () => expect(results.async).to.equal(3));
  it('throws an unhandled error', () =>
    expect(results.unhandled).to.eql(['broken', 'ERR_UNHANDLED_ERROR']));
  it('gets false from enableJit', () => expect(results.jit).to.eql([false, 'EvalError']));

  it('iterates over the events of an EventTarget', () => expect(results.on).to.eql(['a', 'a']));
  it('rejects once with an AbortError', () =>
    expect(results.once).to.eql(['AbortError', 'ABORT_ERR', 'TimeoutError']));
  it('shows the listeners of an emitter, and none of an EventTarget', () =>
    expect(results.listeners).to.eql([
      [1, 1],
      [0, 0],
    ]));
  it('sets and gets limits', () =>
    expect(results.limits).to.eql([
      [10, 10, 0],
      [50, 50, 50],
    ]));
  it('calls an abort listener unless it was disposed', () =>
    expect(results.addAbortListener).to.eql(['abort']));

  it('warns once of a leak', () => {
    expect([results.leak, warnings.length]).to.eql([12, 1]);
    expect(warnings[0]).to.include(
      'Possible EventEmitter memory leak detected. 11 a listeners added',
    );
  });
});
