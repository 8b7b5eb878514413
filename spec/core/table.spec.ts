import { EventEmitter as NodeEmitter } from 'node:events';
import { expect } from 'chai';
import { EventEmitter } from 'hookrail';
import { inNewProcess, range } from '../support';

describe('the table of names', () => {
  it("keeps Node's order of names, with few or with many", () => {
    const names = [
      'b',
      Symbol('s'),
      2,
      'a',
      1,
      'c',
      'd',
      { toString: () => 'e' },
      Object(Symbol('t')),
      'f',
    ];
    for (const count of range(names.length + 1)) {
      const [ours, nodes] = [new EventEmitter(), new NodeEmitter()].map((emitter) => {
        for (const name of names.slice(0, count)) emitter.on(name, range);
        return emitter.off('b', range).on('b', range).off('a', range).eventNames();
      });
      expect(ours).to.eql(nodes);
    }
  });

  it("takes at most 1.5 times Node's bytes for three listeners on two events", () => {
    function bytesPerEmitter() {
      const { EventEmitter } = require(process.env.SUBJECT);
      const emitters = new Array(100_000).fill(null);
      gc();
      const before = process.memoryUsage().heapUsed;
      emitters.forEach(
        (_, index) => (emitters[index] = new EventEmitter().on('a', gc).on('a', eval).on('b', gc)),
      );
      gc();
      return (process.memoryUsage().heapUsed - before) / emitters.length;
    }
    const [nodes, ours] = ['node:events', 'hookrail'].map((SUBJECT) =>
      inNewProcess(bytesPerEmitter, { flags: ['--expose-gc'], env: { ...process.env, SUBJECT } }),
    );
    expect(ours / nodes).to.be.within(0.5, 1.5);
  });

  it('many names are counted', () => {
    const emitter = new EventEmitter();
    range(20).forEach((name) => emitter.on(name, String));
    expect(emitter.off(3)._eventsCount).to.equal(19);
  });
});
