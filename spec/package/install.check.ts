// Run by `npm run test:install`. It needs git and the package registry, and takes the last commit.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { outputOf, ROOT, timeless } from '../support';
import { deadLinks, samplesOf } from '../support/samples';

const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });

describe('the package, installed outside the checkout', function () {
  this.timeout(900_000);
  let scratch;
  before(() => (scratch = mkdtempSync(join(tmpdir(), 'hookrail-'))));
  after(() => rmSync(scratch, { recursive: true }));

  const sources = {
    tarball: () =>
      join(
        scratch,
        npm(ROOT, 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
      ),
    git: () => `git+${pathToFileURL(ROOT)}`,
  };

  for (const [form, source] of Object.entries(sources)) {
    describe(`from ${form}`, () => {
      let project, installed, files;
      before(() => {
        mkdirSync((project = join(scratch, form)));
        writeFileSync(join(project, 'package.json'), '{}');
        npm(project, 'install', '--no-audit', source());
        installed = join(project, 'node_modules/hookrail');
        files = readdirSync(installed, { recursive: true }).filter((path) =>
          /\.\w+$|LICENSE/.test(path),
        );
      });

      it('runs the samples of its own README and tutorial', () => {
        const samples = ['README.md', 'docs/tutorial.md'].flatMap((page) =>
          samplesOf(page, installed),
        );
        expect(samples.length).to.be.above(7);
        for (const { language, code, prints } of samples) {
          writeFileSync(join(project, 'shop.mjs'), transformSync(code, { loader: language }).code);
          expect(timeless(outputOf(['shop.mjs'], { cwd: project }))).to.equal(timeless(prints));
        }
      });

      it('has a manual whose links work', () => {
        expect(deadLinks(files, installed)).to.eql([]);
      });

      it('holds only what users need', () => {
        expect([...new Set(files.map((path) => path.split('/')[0]))]).to.have.members([
          'dist',
          'docs',
          'lib',
          'LICENSE',
          'README.md',
          'package.json',
        ]);
        expect(
          readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.')),
        ).to.eql(['eventemitter3', 'hookrail']);
      });

      it('has source maps that resolve', () => {
        const targets = files
          .filter((path) => path.endsWith('.map'))
          .flatMap((path) =>
            JSON.parse(readFileSync(join(installed, path), 'utf8')).sources.map((each) =>
              join(dirname(path), each),
            ),
          );
        expect(targets).to.include('lib/core/run.ts');
        expect(targets.filter((path) => !existsSync(join(installed, path)))).to.eql([]);
      });
    });
  }
});
