// Each warning is given once in a process, so each case has a process of its own.
import { expect } from 'chai';
import { inNewProcess } from '../support';

/** Adds a listener with each third argument in three ways. Gives the warnings, and whether each was its `this`. */
const resultOf = (contexts) =>
  inNewProcess(`() => {
    const [warnings, kept] = [[], []];
    process.emitWarning = ({ name, message }) => warnings.push(name + ': ' + message);
    for (const context of ${contexts}) {
      for (const method of ['once', 'on', 'prependListener'])
        new (require('hookrail'))()[method]('a', function () { kept.push(this === context); }, context).emit('a');
    }
    return { warnings, areContexts: kept.length > 0 && kept.every(Boolean) };
  }`);
const objectsWith = (keys) => `${JSON.stringify(keys)}.map((key) => ({ [key]: 1 }))`;

describe('a slip in the third argument of on', () => {
  it('stays a context, with one warning, if its only key is a misspelt priority', () => {
    const keys =
      'prioirty priorty prority proirity Priority PRIORITY priorityy riority prioraty'.split(' ');
    const { warnings, areContexts } = resultOf(objectsWith(keys));
    expect(warnings.map((text) => text.match(/^HookrailWarning: '(\w+)'.*'priority'/)[1])).to.eql(
      keys,
    );
    expect(areContexts).to.be.true;
  });

  it('stays a context, with one warning, if it is a bare AbortSignal', () => {
    const { warnings, areContexts } = resultOf(
      '[new AbortController().signal, AbortSignal.abort()]',
    );
    expect(warnings).to.have.length(1);
    expect([/^HookrailWarning: .*\{ signal \}/.test(warnings[0]), areContexts]).to.eql([
      true,
      true,
    ]);
  });

  it('is not seen in an ordinary context', () => {
    const keys =
      'time content prior priorities property parity majority seniority signals ids'.split(' ');
    const others = `{ prioirty: 1, name: 'a' }, new (class { prioirty = 1 })(), new EventTarget(), { aborted: false }`;
    expect(resultOf(`[...${objectsWith(keys)}, ${others}]`)).to.eql({
      warnings: [],
      areContexts: true,
    });
  });
});
