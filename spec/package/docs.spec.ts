import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { outputOf, ROOT, timeless } from '../support';
import { compile } from '../support/compile';
import { samplesOf } from '../support/samples';

const pages = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];
/** The samples of this page are one program. */
const RUNNING_EXAMPLE = 'docs/hosting.md';
const joined = (parts) => ({
  ...parts[0],
  code: parts.map(({ code }) => code).join(''),
  prints: parts.flatMap(({ prints }) => prints || []).join('\n'),
});
const samples = pages.flatMap((page) =>
  (page === RUNNING_EXAMPLE ? [joined(samplesOf(page))] : samplesOf(page)).map((sample) => ({
    page,
    ...sample,
  })),
);

describe('the docs', () => {
  let compiled;
  before(() => {
    const files = samples.map(({ language, code }, index) => [
      `sample-${index}.m${language}`,
      code,
    ]);
    compiled = compile(Object.fromEntries(files), {
      allowJs: true,
      checkJs: true,
      noImplicitAny: false,
      outDir: join(ROOT, 'out'),
      rootDir: ROOT,
    });
  });

  it('have samples, and they compile', () => {
    expect(samples.length).to.be.above(10);
    expect(compiled.errors).to.equal('');
  });

  samples.forEach(({ page, line, prints }, index) => {
    it(`show what the sample at ${page}:${line} prints`, () => {
      const printed = outputOf([
        '--input-type=module',
        '--eval',
        compiled.output[`out/sample-${index}.mjs`],
      ]);
      expect(timeless(printed)).to.equal(timeless(prints));
    });
  });

  it('link only to files that exist', () => {
    const targets = pages.flatMap((page) =>
      [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\(([\w./-]+)[)#]/g)].map(([, path]) =>
        join(dirname(page), path),
      ),
    );
    expect(targets).to.include.members(pages.slice(1));
    expect(targets.filter((path) => !existsSync(join(ROOT, path)))).to.eql([]);
  });
});
