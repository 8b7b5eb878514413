import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  copyFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { createSite } from '../../examples/plugin-host/site';
import { outputOf, ROOT, timeless } from '../support';
import { countLostWrites } from '../support/lost-writes.cjs';
import { timesOpen } from '../support/open-files.cjs';

describe('the shop example', () => {
  it('prints its two orders', () => {
    expect(outputOf(['examples/shop.mjs']).split('\n')).to.eql([
      'reserve one kettle',
      '  mail Ada a receipt for 95',
      '  ring the bell for the first sale',
      'reserve one teapot',
      '  mail Alan a receipt for 45',
    ]);
  });
});

describe('the plugin host example', () => {
  let server, logged;
  const request = (path, method = 'GET') =>
    fetch(`http://127.0.0.1:${server.address().port}${path}`, { method, redirect: 'manual' });
  const get = async (path) => (await request(path)).text();
  const post = async (path) => (await request(`/plugins/${path}`, 'POST')).status;

  beforeEach(async () => {
    logged = [];
    server = await createSite((line) => logged.push(line));
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterEach(() => server.close().closeAllConnections());

  it('changes its page as plugins are switched', async () => {
    expect(await get('/?name=Ada'))
      .to.include('<h1>Welcome, Ada!</h1>')
      .and.include('<footer></footer>');
    expect([await post('counter/activate'), await post('greeting/deactivate')]).to.eql([303, 303]);
    await get('/');
    expect(await get('/?name=Ada'))
      .to.include('<h1>Welcome</h1>')
      .and.include('Earlier visits: 1');
  });

  it('escapes what it puts into HTML', async () => {
    const page = await get(`/?name=${encodeURIComponent(`<script>"&'`)}`);
    expect(page)
      .to.include('Welcome, &#60;script&#62;&#34;&#38;&#39;!')
      .and.not.include('<script>');
  });

  it('survives a plugin that throws, and explains its title as the docs show', async () => {
    await post('translator/activate');
    expect(await get('/?name=Ada')).to.include('<h1>Welcome, Ada!</h1>');
    expect(logged).to.eql(['translator failed in page.title: Error: no dictionary']);
    expect(timeless(readFileSync(`${ROOT}/docs/plugins.md`, 'utf8'))).to.include(
      timeless(await get('/explain?name=Ada')),
    );
  });

  it("refuses a switch that another site's page asks for", async () => {
    const url = `http://127.0.0.1:${server.address().port}/plugins/greeting/deactivate`;
    const { status } = await fetch(url, {
      method: 'POST',
      headers: { origin: 'http://other.invalid' },
    });
    expect([status, await get('/?name=Ada')]).to.satisfy(
      ([code, page]) => code === 403 && page.includes('Ada!'),
    );
  });

  it('reloads a plugin when its file changes, and keeps it if the new version is broken', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hookrail-'));
    const write = (text) =>
      writeFileSync(
        join(folder, 'title.cjs'),
        `module.exports = { name: 'title', setup: (scope) => scope.addFilter('page.title', () => ${text}) };`,
      );
    let onLog;
    write('"one"');
    server.close();
    server = await createSite((line) => onLog(line), { folder, active: ['title'] });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    for (const [text, line] of [
      ['"two"', 'title was reloaded'],
      ['(', 'title.cjs was not loaded: SyntaxError'],
    ]) {
      write(text);
      expect(await new Promise((resolve) => (onLog = resolve))).to.include(line);
      expect(await get('/')).to.include('<h1>two</h1>');
    }
    onLog = () => {};
    rmSync(folder, { recursive: true });
  });

  it("ends the timer of a plugin's old version on a reload, and the new one's on deactivation", async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hookrail-'));
    const file = join(folder, 'clock.cjs');
    copyFileSync(`${ROOT}/examples/plugin-host/plugins/clock.cjs`, file);
    // The timers are real, but faster, and each tick names the version that started it.
    const { setInterval } = globalThis;
    const ticks = new Set();
    let versions = 0;
    function fastInterval(callback) {
      const version = ++versions;
      return setInterval(() => (ticks.add(version), callback()), 1).unref();
    }
    async function tickingVersions() {
      ticks.clear();
      await sleep(20);
      return [...ticks];
    }
    Object.assign(globalThis, { setInterval: fastInterval });
    try {
      let onLog;
      server.close();
      server = await createSite((line) => onLog(line), { folder, active: ['clock'] });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      expect(await tickingVersions()).to.eql([1]);
      expect(await get('/')).to.match(/Seconds since the clock was loaded: [1-9]/);

      appendFileSync(file, '// edited\n');
      expect(await new Promise((resolve) => (onLog = resolve))).to.equal('clock was reloaded');
      expect(await tickingVersions()).to.eql([2]);

      await post('clock/deactivate');
      expect(await tickingVersions()).to.eql([]);
    } finally {
      Object.assign(globalThis, { setInterval });
      server.close();
      rmSync(folder, { recursive: true });
    }
  });

  it("closes a plugin's file on a deactivation and on a shutdown", async function () {
    if (process.platform !== 'linux') this.skip();
    const folder = mkdtempSync(join(tmpdir(), 'hookrail-'));
    const file = (process.env.VISITORS_LOG = join(folder, 'visitors.log'));
    const counts = [];
    for (const verb of ['activate', 'deactivate', 'activate']) {
      await post(`visitors/${verb}`);
      await get(`/?name=${verb}`);
      counts.push(timesOpen(file));
    }
    await server.shutDown();
    expect([...counts, timesOpen(file), logged]).to.eql([1, 0, 1, 0, []]);
    expect(readFileSync(file, 'utf8')).to.equal('"activate"\n"activate"\n');
    delete process.env.VISITORS_LOG;
    rmSync(folder, { recursive: true });
  });

  it('sends the admin back to a page that shows why a plugin did not start', async () => {
    expect(await post('newsletter/activate')).to.equal(303);
    expect(await get('/admin')).to.match(/>failed<.*>Error: no mail server is configured</s);
  });

  it('logs a thrown value that cannot be made a string, and goes on', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'hookrail-'));
    const throws = '() => { throw Object.create(null); }';
    for (const [name, source] of Object.entries({
      file: `(${throws})()`,
      filter: `{ name: 'filter', setup: (scope) => scope.addFilter('page.title', ${throws}) }`,
      setup: `{ name: 'setup', setup: ${throws} }`,
      stop: `{ name: 'stop', setup() {}, deactivate: ${throws} }`,
    }))
      writeFileSync(join(folder, `${name}.cjs`), `module.exports = ${source};`);
    server.close();
    const active = ['filter', 'setup', 'stop'];
    server = await createSite((line) => logged.push(line), { folder, active });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    expect(await get('/')).to.include('<h1>Welcome</h1>');
    expect(await post('stop/deactivate')).to.equal(409);
    expect(logged).to.eql(
      ['file.cjs was not loaded', 'setup did not start', 'filter failed in page.title'].map(
        (start) => `${start}: [Object: null prototype] {}`,
      ),
    );
    server.close();
    rmSync(folder, { recursive: true });
  });

  it('waits for its plugins on SIGTERM', async () => {
    const args = ['--require', 'ts-node/register', 'examples/plugin-host/main.ts'];
    const child = spawn(process.execPath, args, { cwd: ROOT, env: { ...process.env, PORT: '0' } });
    const [url] = String(await once(child.stdout, 'data')).match(/http:[^?]+/);
    expect(await (await fetch(url)).text()).to.match(/Earlier visits: 0.*Thank you/s);
    child.kill('SIGTERM');
    const [[printed], [status]] = await Promise.all([
      once(child.stdout, 'data'),
      once(child, 'close'),
    ]);
    expect([String(printed), status]).to.eql(['counter saved 1 visits\n', 0]);
  });

  it('answers 404 for an unknown plugin or page, and switches nothing on GET', async () => {
    const statuses = [
      await post('unknown/activate'),
      (await request('/x')).status,
      (await request('/plugins/counter/activate')).status,
    ];
    expect(statuses).to.eql([404, 404, 404]);
  });
});

describe('the plugin host example, through reloads and a SIGTERM under load', () => {
  it('logs each request that it answered exactly once', async () => {
    const { answered, ...rest } = await countLostWrites({ reloads: 20 });
    expect(answered).to.be.above(20);
    expect(rest).to.eql({ status: 0, reloaded: 20, lost: 0, repeated: 0 });
  });

  it('loses some without drainTimeout', async () => {
    expect((await countLostWrites({ reloads: 20, drains: false })).lost).to.be.above(0);
  });
});
