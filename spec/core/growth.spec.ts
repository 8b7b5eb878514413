import { expect } from 'chai';
import { inNewProcess, outputOf } from '../support';

describe('growth', () => {
  it('keeps the work of each pattern in step with its size', () => {
    // Its own coverage session would spoil that of c8.
    const env = { ...process.env, NODE_V8_COVERAGE: '' };
    const printed = outputOf(['spec/support/growth-jobs.cjs'], { realJit: true, env });
    const { control, ...growth } = JSON.parse(printed);
    // For eight times the size, 8 is linear and 64 is quadratic.
    expect(control).to.be.above(20);
    expect(Object.entries(growth).filter(([, ratio]) => !(ratio < 13))).to.eql([]);
  });

  it('leaves nothing of names that gave a leak warning and were emptied', () => {
    const bytes = inNewProcess(
      () => {
        process.emitWarning = () => {};
        const emitter = new (require('hookrail'))().setMaxListeners(1).on('kept', gc);
        gc();
        const before = process.memoryUsage().heapUsed;
        for (let id = 0; id < 100_000; id++) emitter.on(id, gc).on(id, gc).removeAllListeners(id);
        gc();
        gc();
        globalThis.kept = emitter;
        return process.memoryUsage().heapUsed - before;
      },
      { flags: ['--expose-gc'] },
    );
    expect(bytes).to.be.below(1e6);
  });
});
