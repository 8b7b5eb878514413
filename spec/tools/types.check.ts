// The consumers of `spec/package`, with other versions of the compiler and of Node's types.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from '../support';
import { compile } from '../support/compile';
import { createProject, node, tool } from './project';

/** Each consumer, as ESM and as CommonJS. */
const consumers = (...names) =>
  Object.fromEntries(
    names.flatMap((name) => {
      const text = readFileSync(join(ROOT, `spec/package/consumer/${name}.ts`), 'utf8');
      return ['mts', 'cts'].map((extension) => [`${name}.${extension}`, text]);
    }),
  );

describe('the declarations', () => {
  it('fit @types/node 24', () => {
    const { version } = JSON.parse(readFileSync(tool('@types/node/package.json'), 'utf8'));
    expect(version).to.match(/^24\./);
    const files = consumers('typed', 'generic', 'hosts', 'from-node', 'to-node');
    const { errors, program } = compile(files, { typeRoots: [tool('@types')] });
    expect(errors).to.equal('');
    expect(
      program
        .getSourceFiles()
        .filter(({ fileName }) => fileName.endsWith('@types/node/events.d.ts')),
    ).to.have.length(1);
  });

  it('serve generic wrappers, plugins and subclasses in TypeScript 5.2', () => {
    const files = consumers('generic', 'hosts');
    createProject(files);
    const flags =
      '--noEmit --strict --module nodenext --target es2022 --lib es2022 --typeRoots none'.split(
        ' ',
      );
    expect(node(tool('typescript-oldest/bin/tsc'), ...flags, ...Object.keys(files))).to.equal('');
  });
});
