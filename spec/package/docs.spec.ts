import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
import { EventEmitter, Hooks, Plugins } from 'hookrail';
import { outputOf, ROOT, timeless } from '../support';
import { deadLinks, declaredExamples, pagesOf, samplesOf } from '../support/samples';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

/** A sample that uses or changes what the whole process shares gets a process of its own. */
const NEEDS_A_PROCESS = /\bprocess\.|DESTRUCT|Instance|hookrail\/(global|jit)|EventEmitter\.\w+ =/;

describe('the samples of the manual and the examples of the declarations', () => {
  const examples = declaredExamples();
  const samples = [...pagesOf().flatMap((page) => samplesOf(page)), ...examples];
  const fileOf = (index) => `build/samples/sample-${index}.mjs`;
  let sharedOutputs;
  before(() => {
    mkdirSync(join(ROOT, 'build/samples'), { recursive: true });
    for (const [index, { language, code }] of samples.entries()) {
      const options = { loader: language, target: 'es2022' };
      writeFileSync(join(ROOT, fileOf(index)), transformSync(code, options).code);
    }
    const shared = samples.flatMap(({ code }, index) =>
      NEEDS_A_PROCESS.test(code) ? [] : fileOf(index),
    );
    const outputs = JSON.parse(outputOf(['spec/support/run-samples.mjs', ...shared]));
    sharedOutputs = new Map(shared.map((file, index) => [file, outputs[index]]));
  });

  it('are there', () => {
    expect(examples.length).to.be.at.least(20);
    expect(samples.length).to.be.above(150);
  });

  samples.forEach(({ place, code, prints }, index) => {
    it(`show what ${place} prints`, () => {
      const file = fileOf(index);
      const printed = NEEDS_A_PROCESS.test(code) ? outputOf([file]) : sharedOutputs.get(file);
      expect(timeless(printed)).to.equal(timeless(prints));
    });
  });
});

describe('the reference', () => {
  const sections = read('docs/api.md').split(/^(?=#+ )/m);
  const membersOf = (label, object) =>
    Object.getOwnPropertyNames(object)
      .filter((name) => !/^(_|(constructor|length|name|prototype)$)/.test(name))
      .map((name) => `${label}.${name}`);

  /** Whether a text opens with a signature, and goes on to say more than what that returns. */
  const describes = (text) =>
    /^`[^`]+`(?!\s+returns )\s+\S+\s+\S|^`[^`]+`\s+returns [^.]+\.\s+\S+\s+\S/.test(text);
  const isFunction = (title) => {
    const [label, member] = title.split('.');
    const owners = {
      emitter: EventEmitter.prototype,
      hooks: Hooks.prototype,
      Hooks,
      scope: new Hooks().scope(),
      plugins: Plugins.prototype,
    };
    const exported = { ...require('hookrail'), ...require('hookrail/jit') };
    return typeof (member ? owners[label][member] : exported[label]) === 'function';
  };

  /** A name has a section whose sample uses it, or else a paragraph or a list item in another's section. */
  const isTaughtIn = (section, title) => {
    const [, heading, opening, sample, rest] =
      section.match(/^#+ ([^\n]*)\n\n(.*?)```[jt]s\n(.*?)```(.*)/s) ?? [];
    if (!sample) return false;
    const signature = new RegExp(`^\`(new )?${title}${isFunction(title) ? '(\\.call)?\\(' : '`'}`);
    if (heading.replace('new ', '') !== `\`${title}\``)
      return rest.split(/\n\n(?:- )?|\n- /).some((text) => signature.test(text) && describes(text));
    return (
      (!isFunction(title) || signature.test(opening)) &&
      describes(opening) &&
      new RegExp(`\\b${title.split('.').pop()}\\b`).test(sample)
    );
  };

  it('has a signature and a description of every method and export, in a section with a sample', () => {
    const types = [...read('lib/index.ts').matchAll(/export type \{ ([\w, ]+) \}/g)].flatMap(
      ([, names]) => names.split(', '),
    );
    const titles = [
      ...membersOf('emitter', EventEmitter.prototype),
      ...membersOf('hooks', Hooks.prototype),
      ...membersOf('Hooks', Hooks),
      ...membersOf('scope', new Hooks().scope()),
      ...membersOf('plugins', Plugins.prototype),
      ...['hookrail', 'hookrail/jit'].flatMap((entry) => Object.keys(require(entry))),
      ...types,
    ].filter((title) => !['default', 'prefixed'].includes(title));
    const isTaught = (title) => sections.some((section) => isTaughtIn(section, title));
    expect(titles).to.include.members(['hooks.intercept', 'scope.signal', 'stop', 'Remover']);
    expect(titles.filter((title) => !isTaught(title))).to.eql([]);
  });

  it('has a section for every error code', () => {
    const sources = readdirSync(join(ROOT, 'lib'), { recursive: true })
      .filter((file) => file.endsWith('ts'))
      .map((file) => read(`lib/${file}`));
    const documented = read('docs/errors.md').match(/(?<=^### `)ERR_\w+/gm);
    expect(documented).to.have.members([...new Set(sources.join().match(/\bERR_\w+/g))]);
  });
});

describe('the manual, as it is packed', () => {
  it('has every page, links to each from the README, and has no dead link', () => {
    // `install.check.ts` tries the real tarball.
    const folders = JSON.parse(read('package.json')).files.filter((path) => !path.startsWith('!'));
    const packed = folders
      .flatMap((folder) =>
        readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file}`),
      )
      .concat('README.md');
    expect(packed).to.include.members(pagesOf());
    expect(pagesOf().filter((page) => !read('README.md').includes(`](${page})`))).to.eql([
      'README.md',
    ]);
    expect(deadLinks(packed)).to.eql([]);
  });
});
