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

describe('a Proxy as a context', () => {
  const refuse = () => expect.fail('No such key');
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const PROXIES = {
    'of a plain object': new Proxy({ hello: 'Hallo' }, { get: refuse, has: refuse }),
    'of an instance': new Proxy(new (class Texts {})(), { get: refuse, has: refuse }),
    'that is revoked': revoked.proxy,
  };
  for (const [title, proxy] of Object.entries(PROXIES)) {
    const entries = [
      'hookrail',
      'hookrail/node',
      ...(title === 'of an instance' ? ['hookrail/lite'] : []),
    ];
    it(`${title} works with on and all its relatives`, () => {
      for (const entry of entries) {
        const [emitter, seen] = [new (require(entry))(), []];
        function listener() {
          seen.push(this === proxy);
        }
        for (const add of ['on', 'addListener', 'prependListener', 'once', 'prependOnceListener'])
          emitter[add]('a', listener, proxy);
        emitter.emit('a');
        emitter.off('a', listener, proxy).removeListener('a', listener, proxy);
        expect([seen, emitter.listenerCount('a')]).to.eql([Array(5).fill(true), 1]);
      }
    });
  }
});
