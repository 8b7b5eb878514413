// Usage: npm run soak. Sends the plugin host example requests on loopback while its plugins reload, fail
// and time out. Fails unless every response is right, the heap stays level, no file is left open, and
// no write is lost.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { appendFileSync, copyFileSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { Agent, request } = require('node:http');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { text } = require('node:stream/consumers');
const { setTimeout: sleep } = require('node:timers/promises');
const { createSite } = require('../examples/plugin-host/site');
const { countLostWrites } = require('../spec/support/lost-writes.cjs');
const { timesOpen } = require('../spec/support/open-files.cjs');

const [WARM_UP, REQUESTS, AT_ONCE, MOST_GROWTH] = [3000, 20_000, 50, 5e6];
const RELOADS = 300;
const folder = mkdtempSync(join(tmpdir(), 'hookrail-soak-'));
const write = (name, members) =>
  writeFileSync(join(folder, `${name}.cjs`), `module.exports = { name: '${name}', ${members} };`);

const filtering = (body, priority, after = '') =>
  `setup(scope) { let calls = 0; scope.addFilter('page.footer', async (lines) => { calls++; ${body} }, ${priority}); ${after} }`;
const stamping = (name, version, priority, after) =>
  filtering(
    `await new Promise(setImmediate); return [...lines, '${name} v${version}'];`,
    priority,
    after,
  );

/** These stay active, so each response must bear the stamp of exactly one version of each. */
const STAMPS = { first: 5, second: 10, third: 10 };
/** How each new version of a stamp ends its setup: most well, some by throwing or by hanging. */
const ENDINGS = [
  '',
  '',
  '',
  'throw new Error("bad setup");',
  '',
  '',
  'return new Promise(() => {});',
];

async function main() {
  for (const [name, priority] of Object.entries(STAMPS)) write(name, stamping(name, 0, priority));
  write('flaky', filtering('if (calls % 7 === 0) throw new Error("flaky"); return lines;', 10));
  write(
    'sleepy',
    filtering('if (calls % 97 === 0) await new Promise(() => {}); return lines;', 10),
  );
  write('switched', `requires: ['first'], ${stamping('switched', 0, 20)}`);
  const visitors = join(folder, 'visitors.cjs');
  copyFileSync(join(__dirname, '../examples/plugin-host/plugins/visitors.cjs'), visitors);
  const file = (process.env.VISITORS_LOG = join(folder, 'visitors.log'));
  // Node closes a forgotten file when it is collected, which would hide the leak but for this warning.
  process.on('warning', ({ message }) => assert.doesNotMatch(message, /garbage collection/));

  const seen = {
    'reloads with a file': 0,
    reloads: 0,
    'failed reloads': 0,
    failures: 0,
    timeouts: 0,
  };
  const kinds = Object.entries({
    'reloads with a file': /visitors was reloaded/,
    reloads: /was reloaded/,
    'failed reloads': /not loaded/,
    timeouts: /did not finish/,
    failures: /flaky/,
  });
  const log = (line) => seen[kinds.find(([, sign]) => sign.test(line))?.[0] ?? assert.fail(line)]++;
  const site = await createSite(log, {
    folder,
    active: [...Object.keys(STAMPS), 'flaky', 'sleepy', 'visitors'],
    timeout: 250,
  });
  await once(site.listen(0, '127.0.0.1'), 'listening');

  const agent = new Agent({ keepAlive: true });
  async function send(method, path) {
    const options = {
      host: '127.0.0.1',
      port: site.address().port,
      method,
      path,
      agent,
      signal: AbortSignal.timeout(10_000),
    };
    const [response] = await once(request(options).end(), 'response');
    return [response.statusCode, await text(response)];
  }

  let sent = 0;
  async function visit(number) {
    if (number % 100 === 0) {
      const [name, priority] = Object.entries(STAMPS)[(number / 100) % 3];
      write(name, stamping(name, number, priority, ENDINGS[(number / 100) % ENDINGS.length]));
    }
    if (number % 100 === 50) appendFileSync(visitors, '// edited\n');
    if (number % 250 === 0)
      assert.equal(
        (await send('POST', `/plugins/switched/${number % 500 ? 'de' : ''}activate`))[0],
        303,
      );
    const [status, page] = await send('GET', '/');
    const stamps = [...page.matchAll(/<p>(\w+) v\d+<\/p>/g)].map(([, name]) => name);
    assert.ok(status === 200 && page.endsWith('</html>'), page);
    assert.match(stamps.join(), /^first,second,third(,switched)?$/);
  }
  async function heapAfter(count) {
    const last = sent + count;
    await Promise.all(
      Array.from({ length: AT_ONCE }, async () => {
        while (sent < last) await visit(++sent);
      }),
    );
    globalThis.gc();
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  }

  const warm = await heapAfter(WARM_UP);
  for (const kind of Object.keys(seen)) seen[kind] = 0;
  const growth = (await heapAfter(REQUESTS)) - warm;
  agent.destroy();
  // A last reload may still be under way.
  await sleep(500);
  const openFiles = [timesOpen(file)];
  // The shutdown reports the calls that hang a second time.
  const troubles = { ...seen };
  await site.shutDown();
  openFiles.push(timesOpen(file));
  console.log({
    requests: REQUESTS,
    ...troubles,
    'open files, before and after the shutdown': openFiles,
    'heap growth in MB': Number((growth / 1e6).toFixed(2)),
  });
  assert.ok(
    Object.values(troubles).every((count) => count > 0),
    'Some kind of trouble never happened',
  );
  assert.deepEqual(openFiles, [1, 0], 'A file was left open');
  assert.ok(growth < MOST_GROWTH, 'The heap grew too much');

  const writes = await countLostWrites({ reloads: RELOADS });
  console.log(writes);
  assert.deepEqual(writes, { ...writes, status: 0, reloaded: RELOADS, lost: 0, repeated: 0 });
}

main().finally(() => rmSync(folder, { recursive: true }));
