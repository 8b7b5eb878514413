import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { ROOT } from '../support';
import { bundle, modulesIn } from '../support/bundle';
import { compile } from '../support/compile';

describe('the entry hookrail/lite', () => {
  const source = `export { EventEmitter } from 'hookrail/lite';`;

  it('bundles to at most 4,352 bytes, minified and gzipped', () => {
    expect(gzipSync(bundle(source, { format: 'esm' })).length).to.be.at.most(4352);
  });

  it("is made of its own files and the full emitter's core, and of nothing else", () => {
    const shared = modulesIn(source).filter((path) => !path.includes('/lite'));
    expect(shared.filter((path) => !/\/(core|host)\//.test(path))).to.eql([]);
    expect(modulesIn(`export { EventEmitter } from 'hookrail';`)).to.include.members(shared);
    expect(shared.filter((path) => /core.(run-(emit|sync|async)|table)/.test(path))).to.have.length(
      4,
    );
  });

  it('has types that refuse what it refuses, whose programs compile against hookrail too', () => {
    const text = readFileSync(`${ROOT}/spec/package/consumer/lite.ts`, 'utf8');
    const movedUp = text
      .replace("'hookrail/lite'", "'hookrail'")
      .replace(/^\/\/ @ts-expect.*\n.*\n/gm, '');
    const files = { 'lite.mts': text, 'lite.cts': text, 'moved-up.mts': movedUp };
    expect(compile(files, { types: [] }).errors).to.equal('');
  });
});
