import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { EventEmitter, Hooks, hooksOf } from 'hookrail';
import { inNewProcess, recorder } from '../support';

const noop = () => {};

describe('a signal shared by many callbacks', () => {
  it('keeps none that has gone, even before the event loop turns', () => {
    async function program() {
      const hooks = new (require('hookrail').Hooks)();
      const { signal } = new AbortController();
      const heap = () => (gc(), process.memoryUsage().heapUsed);
      const before = heap();
      for (let job = 0; job < 2000; job++) {
        const rows = Array(5000).fill(job);
        await hooks.addAction('a', () => rows, { signal })();
      }
      return heap() - before;
    }
    expect(inNewProcess(program, { flags: ['--expose-gc'] })).to.be.below(5e6);
  });

  it('has one listener, until the last of them goes', () => {
    const controller = new AbortController();
    const hooks = new Hooks();
    const removers = [...Array(20).keys()].map((name) =>
      hooks.addAction(name, noop, { signal: controller.signal }),
    );
    removers[0]();
    expect(getEventListeners(controller.signal, 'abort')).to.have.length(1);
    controller.abort();
    expect([hooks.getActions(), getEventListeners(controller.signal, 'abort')]).to.eql([[], []]);
  });
});

for (const way of ['emit', 'dispatch', 'dispatchAsync', 'trigger']) {
  describe(`a callback whose signal has aborted, for ${way},`, () => {
    const method = way === 'trigger' ? 'add' : 'on';
    let emitter, controller, log, note;
    const addAborted = () => emitter[method]('a', note('aborted'), { signal: controller.signal });
    beforeEach(() => {
      [emitter, controller, { log, note }] = [
        new EventEmitter(),
        new AbortController(),
        recorder(),
      ];
    });

    it('is not called by a run that an earlier abort listener starts', () => {
      controller.signal.addEventListener('abort', () => emitter[way]('a'));
      addAborted()[method]('a', note('other'), 1);
      controller.abort();
      expect(log).to.eql(['other']);
    });

    it('is not called if that run removes it first', () => {
      controller.signal.addEventListener('abort', () => emitter[way]('a'));
      addAborted()[method]('a', () => hooksOf(emitter).reset(), 1);
      controller.abort();
      expect(log).to.eql([]);
    });

    it('is not called, and leaves, if an abort listener stops the event', async () => {
      controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
      addAborted();
      controller.abort();
      await emitter[way]('a');
      expect([log, hooksOf(emitter).getActions(), hooksOf(emitter).getFilters()]).to.eql([
        [],
        [],
        [],
      ]);
    });

    it('is called by a run that began before the abort only if that is an emit', async () => {
      addAborted()[method]('a', () => controller.abort(), 1);
      await emitter[way]('a');
      expect(log).to.eql(way === 'emit' ? ['aborted'] : []);
    });
  });
}
