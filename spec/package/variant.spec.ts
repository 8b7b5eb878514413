// The suite runs on several variants of the library. This fails if a setup file has had no effect.
import { expect } from 'chai';
import { inNewProcess } from '../support';

function observe() {
  const emitter = new (require('hookrail'))().add('a', () => new Error().stack);
  const stack = emitter.trigger('a');
  return {
    'use-modules': /build.modules/.test(require.resolve('hookrail')),
    'jit-early': /at chain\d+/.test(stack),
  };
}

describe('this pass of the suite', () => {
  it('runs on the variant that it asked for, here and in new processes', () => {
    const asked = Object.fromEntries(
      Object.keys(observe()).map((name) => [
        name,
        (process.env.HOOKRAIL_PRELOAD ?? '').includes(name),
      ]),
    );
    expect([observe(), inNewProcess(observe)]).to.eql([asked, asked]);
  });
});
