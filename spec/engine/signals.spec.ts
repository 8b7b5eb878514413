import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { Hooks } from 'hookrail';

const noop = () => {};

describe('a signal shared by many callbacks', () => {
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
