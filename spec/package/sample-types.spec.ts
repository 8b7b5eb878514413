// `docs.spec.ts` and `examples.spec.ts` run what this file compiles.
import { expect } from 'chai';
import ts from 'typescript';
import { compile } from '../support/compile';
import { declaredExamples, pagesOf, samplesOf } from '../support/samples';

describe('the compiler accepts', () => {
  it('the samples of the manual and the examples of the declarations', () => {
    const samples = [...pagesOf().flatMap((page) => samplesOf(page)), ...declaredExamples()];
    const files = samples.map(({ language, code }, index) => [
      `sample-${index}.m${language}`,
      code,
    ]);
    const { errors } = compile(Object.fromEntries(files), {
      allowJs: true,
      checkJs: true,
      noEmit: true,
      noImplicitAny: false,
      noImplicitThis: false,
      useUnknownInCatchVariables: false,
    });
    expect(files.length).to.be.above(150);
    expect(errors).to.equal('');
  });

  it('the samples of the README and the tutorial as they are, in strict TypeScript', () => {
    const samples = ['README.md', 'docs/tutorial.md'].flatMap((page) => samplesOf(page));
    const files = samples.map(({ code }, index) => [`step-${index}.mts`, code]);
    expect(files.length).to.be.above(7);
    expect(compile(Object.fromEntries(files), { noEmit: true }).errors).to.equal('');
  });

  it('the plugin host example', () => {
    const files = { 'host.cts': `import './examples/plugin-host/main';` };
    expect(compile(files, { module: ts.ModuleKind.Node16 }).errors).to.equal('');
  });
});
