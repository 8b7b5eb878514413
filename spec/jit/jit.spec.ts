// That compiled code behaves alike is shown by the pass of the whole suite that has it on.
import { expect } from 'chai';
import { inNewProcess, outputOf } from '../support';

/** Runs `body` with the real thresholds. `sources` holds the text of each function generated so far. */
function withSpy(body, flags = []) {
  const source = `
    const sources = [];
    globalThis.Function = new Proxy(Function, {
      construct: (target, args) => (sources.push(args.at(-1)), new target(...args)),
    });
    const { EventEmitter, Hooks } = require('hookrail');
    const enableJit = () => { const on = require('hookrail/jit').enableJit(); sources.length = 0; return on; };
    const repeat = (times, run) => { for (let i = 0; i < times; i++) run(i); };
    const emitter = new EventEmitter().setMaxListeners(0);
    let sum = 0;
    const adder = () => (value = 1) => void (sum += value);
    console.log(JSON.stringify((() => { ${body} })()));`;
  return JSON.parse(outputOf([...flags, '--eval', source], { realJit: true }));
}

describe('enableJit', () => {
  const hotRuns = `
    emitter.on('a', adder()).on('a', adder()).add('a', (value) => value + 1);
    repeat(30_000, () => { emitter.emit('a'); emitter.dispatch('a'); sum = emitter.trigger('a', sum); });`;

  it('is the only thing that generates code', () => {
    expect(withSpy(`${hotRuns} return [sum, sources.length];`)).to.eql([150_000, 0]);
  });

  it('compiles each kind of hot run', () => {
    expect(withSpy(`const on = enableJit(); ${hotRuns} return [on, sum, sources.length];`)).to.eql([
      true,
      150_000,
      3,
    ]);
  });

  it('compiles firstResult, and the runs beside a constraint or a replay', () => {
    const body = `
      enableJit();
      const hooks = new Hooks();
      hooks.defineAction('ready', { replay: true });
      hooks.addAction('a', () => 'second', { after: 'first' });
      hooks.addAction('a', () => 'first', { id: 'first' });
      repeat(30_000, () => (sum += hooks.firstResult('a') === 'first'));
      return [sum, sources.length];`;
    expect(withSpy(body)).to.eql([30_000, 1]);
  });

  it('returns false where generating code is forbidden, and everything works', () => {
    const flags = ['--disallow-code-generation-from-strings'];
    expect(
      withSpy(`const on = enableJit(); ${hotRuns} return [on, sum, sources.length];`, flags),
    ).to.eql([false, 150_000, 0]);
  });

  it('goes on uncompiled, and tries no more, once compiling fails', () => {
    const body = `
      const on = enableJit();
      let attempts = 0;
      globalThis.Function = new Proxy(Function, { construct() { attempts++; throw new EvalError(); } });
      ${hotRuns} return [on, sum, attempts];`;
    expect(withSpy(body)).to.eql([true, 150_000, 1]);
  });

  it('leaves alone chains that are cold, very long, or given very many arguments', () => {
    const body = `
      enableJit();
      emitter.on('cold', adder()).on('cold', adder()).on('wide', adder()).on('wide', adder());
      repeat(40, () => emitter.on('long', adder()));
      repeat(1000, () => emitter.emit('cold'));
      repeat(30_000, () => { emitter.emit('long'); emitter.emit('wide', ...Array(9).fill(1)); });
      return [sum, sources.length];`;
    expect(withSpy(body)).to.eql([1_262_000, 0]);
  });

  it('leaves alone chains that would soon go back to the loop, as those of a pattern do', () => {
    const body = `
      enableJit();
      emitter.on('a.b', adder()).on(require('hookrail').pattern('a.*'), () => void sum++);
      repeat(30_000, () => { emitter.emit('a.b'); emitter.dispatch('a.b'); });
      return [sum, sources.length];`;
    expect(withSpy(body)).to.eql([120_000, 0]);
  });

  it('waits much longer for a chain that has a small share of the runs', () => {
    const body = `
      enableJit();
      repeat(50, (name) => emitter.on(name, adder()).on(name, adder()));
      repeat(1_000_000, (run) => emitter.emit(run % 50));
      const early = sources.length;
      repeat(250_000, () => emitter.emit(0));
      return [early, sources.length];`;
    expect(withSpy(body)).to.eql([0, 1]);
  });

  it('does not keep recompiling a chain that keeps changing', () => {
    const body = `
      enableJit();
      emitter.on('a', adder()).on('a', adder());
      repeat(100, () => {
        const extra = adder();
        emitter.on('a', extra);
        repeat(40_000, () => emitter.emit('a'));
        emitter.off('a', extra);
      });
      return [sum, sources.length];`;
    expect(withSpy(body)).to.eql([12_000_000, 2]);
  });

  it('stops guessing after many short bursts on new emitters', () => {
    const body = `
      enableJit();
      repeat(100, () => {
        const burst = new EventEmitter().on('a', adder()).on('a', adder());
        repeat(5000, () => burst.emit('a'));
      });
      return sources.length;`;
    expect(withSpy(body)).to.equal(32);
  });

  it('puts no name, id or function name into source', () => {
    const body = `
      enableJit();
      const text = "'); throw SECRET; //";
      const named = { [text]: (value) => value }[text];
      emitter.on(text, named, { id: text }).on(text, adder()).add(text, named, { id: text });
      repeat(30_000, () => ['emit', 'dispatch', 'trigger'].forEach((method) => emitter[method](text, 1)));
      return [sources.length, sources.some((source) => source.includes('SECRET'))];`;
    expect(withSpy(body)).to.eql([3, false]);
  });

  it('remembers only so many names that it has compiled', () => {
    const remembered = inNewProcess(
      () => {
        require('./spec/support/jit-early.cjs');
        const emitter = new (require('hookrail'))();
        const names = [];
        for (let id = 0; id < 3000; id++) {
          const name = Symbol();
          names.push(new WeakRef(name));
          emitter.on(name, Date.now).on(name, Date.now).emit(name);
          emitter.removeAllListeners(name);
        }
        globalThis.kept = emitter;
        return new Promise(setImmediate).then(
          () => (gc(), names.filter((name) => name.deref()).length),
        );
      },
      { flags: ['--expose-gc'], realJit: true },
    );
    expect(remembered).to.be.at.most(1001);
  });
});
