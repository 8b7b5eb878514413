// The README's install commands, as they stand there. It needs git and the package registry.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync, mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT } from '../support';
import { tarball } from '../support/tarball';
import { tool } from './project';

const commands = readFileSync(join(ROOT, 'README.md'), 'utf8').match(/^.*\/path\/to\/.*$/gm);

const MANAGERS = [
  { name: 'npm', major: 11, path: 'npm-11/bin/npm-cli.js', node: 24 },
  { name: 'npm', major: 12, path: 'npm-12/bin/npm-cli.js', node: 24 },
  { name: 'pnpm', major: 12, path: '@pnpm/exe.linux-x64/pnpm', node: 24 },
];

describe('installing the package', function () {
  this.timeout(600_000);
  let project;
  beforeEach(() => (project = mkdtempSync(join(tmpdir(), 'hookrail-'))));
  afterEach(() => rmSync(project, { recursive: true }));

  function expectToInstall(command, { name, major, path, node }) {
    const bin = join(project, 'bin');
    mkdirSync(bin);
    symlinkSync(tool(path), join(bin, name));
    symlinkSync(tool(`node-${node}/bin/node`), join(bin, 'node'));
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    // `npm run` leaves its own paths in the environment, and a build from git would use them.
    const inherited = Object.entries(process.env).filter(
      ([key]) => !/^npm_(node_)?execpath$/.test(key),
    );
    const env = {
      ...Object.fromEntries(inherited),
      PATH: bin + delimiter + process.env.PATH,
      npm_config_audit: 'false',
      npm_config_update_notifier: 'false',
    };
    const run = (program, ...args) =>
      execFileSync(program, args, {
        cwd: project,
        env,
        encoding: 'utf8',
        stdio: 'pipe',
        timeout: 500_000,
      }).trim();

    expect(run(name, '--version')).to.match(RegExp(`^${major}\\.`));
    // The tarball's name is left as written, so it must have the version of package.json.
    const located = (word) =>
      word
        .replace('file:///path/to/hookrail', pathToFileURL(ROOT).href)
        .replace('/path/to', () => dirname(tarball()));
    run(...command.split(/ +/).map(located));
    const use = `new (require('hookrail').EventEmitter)().add('a', () => process.version).trigger('a')`;
    expect(run('node', '--print', use)).to.match(RegExp(`^v${node}\\.`));
  }

  it('is shown first with the tarball, and only for package managers that are tested', () => {
    const { version } = require(join(ROOT, 'package.json'));
    expect(commands[0]).to.include(`hookrail-${version}.tgz`);
    const managers = new Set(commands.map((command) => command.split(' ')[0]));
    expect([...managers]).to.have.members(['npm', 'pnpm']);
  });

  for (const manager of MANAGERS) {
    for (const command of commands.filter((each) => each.startsWith(`${manager.name} `))) {
      it(`works with ${manager.name} ${manager.major}: ${command}`, () =>
        expectToInstall(command, manager));
    }
  }

  it('works on Node 25 with Yarn 1, which enforces `engines`', () => {
    const yarn = { name: 'yarn', major: 1, path: 'yarn/bin/yarn.js', node: 25 };
    const registry = execFileSync('npm', ['config', 'get', 'registry'], {
      encoding: 'utf8',
    }).trim();
    // Yarn caches a tarball by its path, which would hide a change to it.
    expectToInstall(`yarn add --registry ${registry} --cache-folder cache ${tarball()}`, yarn);
  });
});
