// Runs the plugin host example in a process of its own, and sends it requests on loopback while the
// plugin that logs them is reloaded. Then it sends a SIGTERM, still under load, and reads the log.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const CLIENTS = 10;
const LONGEST_MS = 100_000;
const EXAMPLE = join(__dirname, '../../examples/plugin-host');

async function host(folder) {
  const { createSite } = require(`${EXAMPLE}/site`);
  const site = await createSite((line) => process.send(line), {
    folder,
    active: ['settings', 'visitors'],
  });
  process.once('SIGTERM', () => site.shutDown().then(() => process.exit()));
  site.listen(0, '127.0.0.1', () => process.send(site.address().port));
}

/** Counts the requests that were answered, and those among them that the log lacks or has twice. */
async function countLostWrites({ reloads, drains = true }) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'hookrail-writes-'));
  const [plugin, log] = [join(folder, 'visitors.cjs'), join(folder, 'visitors.log')];
  fs.copyFileSync(`${EXAMPLE}/plugins/visitors.cjs`, plugin);
  fs.writeFileSync(
    join(folder, 'settings.cjs'),
    `exports.name = 'settings';
    exports.setup = ({ hooks }) => ${drains} || hooks.configure({ drainTimeout: undefined });`,
  );
  const child = fork(__filename, [folder], {
    execArgv: ['--require', 'ts-node/register'],
    env: { ...process.env, VISITORS_LOG: log },
    timeout: LONGEST_MS,
    killSignal: 'SIGKILL',
  });
  const exit = once(child, 'exit');
  const [port] = await once(child, 'message');

  const edit = () => fs.appendFileSync(plugin, '// edited\n');
  let reloaded = 0;
  child.on('message', (line) => {
    if (line !== 'visitors was reloaded') return;
    if (++reloaded < reloads) edit();
    else child.kill('SIGTERM');
  });

  const answered = [];
  let sent = 0;
  async function visitUntilRefused() {
    for (;;) {
      const name = String(sent++);
      const response = await fetch(`http://127.0.0.1:${port}/?name=${name}`);
      await response.text();
      if (response.ok && answered.push(name) === CLIENTS) edit();
    }
  }
  await Promise.allSettled(Array.from({ length: CLIENTS }, visitUntilRefused));
  const [status] = await exit;

  const times = new Map();
  for (const name of fs.readFileSync(log, 'utf8').match(/\d+/g))
    times.set(name, (times.get(name) ?? 0) + 1);
  fs.rmSync(folder, { recursive: true });
  const lost = answered.filter((name) => !times.has(name)).length;
  const repeated = answered.filter((name) => times.get(name) > 1).length;
  return { status, reloaded, answered: answered.length, lost, repeated };
}

if (require.main === module) host(process.argv[2]);
module.exports = { countLostWrites };
