import { expect } from 'chai';
import { EventEmitter, Hooks, Plugins } from 'hookrail';
import * as globalHooks from 'hookrail/global';
import { inNewProcess, rejectionOf, thrownBy } from '../support';

const noop = () => {};
const framesOf = ({ stack }) => stack.split('\n').filter((line) => /^\s+at /.test(line));

describe('an error', () => {
  it("of hookrail's own starts its stack at the user's call", async () => {
    const hooks = new Hooks({ strict: true, maxDepth: 3 });
    hooks.addFilter('lost', noop);
    hooks.addAction('loop', function mistake() {
      hooks.doAction('loop');
    });
    const mistakes = [
      () => hooks.addAction(['a', null], noop),
      () => hooks.scope('me').addFilter('a', noop, { times: 0 }),
      () => hooks.applyFilters('lost', 1),
      () => hooks.applyFiltersAsync(undefined),
      () => hooks.doAction('loop'),
      () => globalHooks.addAction('a', 'line\n    at fake'),
      () => new EventEmitter().once('a', 5),
      () => new EventEmitter().emit('error', 'text'),
      () => new Hooks({ depth: 1 }),
    ];
    for (const mistake of mistakes) {
      const error = await rejectionOf((async () => mistake())());
      expect(error.stack).to.include(error.message);
      expect(framesOf({ stack: error.stack.replace(error.message, '') })[0]).to.include(
        'messages.spec.ts',
      );
    }
  });

  it('keeps its stack where stacks are off, are not text, or cannot be lengthened', () => {
    const program = () => {
      const { Hooks } = require('hookrail');
      const stackOf = () => {
        try {
          new Hooks().doAction();
        } catch (error) {
          return error.stack;
        }
      };
      const stacks = [stackOf().split('\n')[1].includes('stackOf')];
      Error.stackTraceLimit = 0;
      stacks.push(stackOf().includes('\n'));
      Error.stackTraceLimit = 10;
      Error.prepareStackTrace = () => 5;
      return [...stacks, stackOf(), Error.stackTraceLimit];
    };
    expect(inNewProcess(program)).to.eql([true, false, 5, 10]);
  });

  it('from a callback shows who ran the hook within ten frames', () => {
    const hooks = new Hooks();
    hooks.trace(noop);
    hooks.addAction('a', [JSON, 'parse'], { times: 9, acceptedArgs: 1 });
    for (const run of [
      hooks.doAction.bind(hooks),
      EventEmitter.prototype.emit.bind(new EventEmitter({ hooks })),
    ]) {
      const error = thrownBy(function checkout() {
        run('a', '{');
      });
      expect(framesOf(error).slice(0, 10).join()).to.include('checkout');
    }
  });

  it('names the mistake, and the owner', () => {
    const hooks = new Hooks();
    const scope = hooks.scope('seo');
    hooks.scope('theme').addAction('a', noop, { id: 'x' });
    const messages = [
      () => hooks.addAction('a', [console, 'lgo']),
      () => hooks.addAction('a', noop, '5'),
      () => scope.addAction('a', String, { id: 'x' }),
    ].map((mistake) => thrownBy(mistake).message);
    expect(messages[0]).to.include("its method 'lgo' is not a function");
    expect(messages[1]).to.include('as the priority');
    expect(messages[2]).to.equal(
      `The "id" argument for hook 'a' must be unique, and 'theme' has it. Received 'x' (owner 'seo')`,
    );
  });

  it('is ERR_INVALID_THIS for every method that is called without its object', async () => {
    for (const { prototype } of [Hooks, EventEmitter, Plugins]) {
      const names = Object.getOwnPropertyNames(prototype).filter(
        (name) => !/^(constructor|_)/.test(name),
      );
      for (const name of names) {
        const method = prototype[name];
        const error = await rejectionOf(
          (async () => method(...(name === 'trace' ? [noop] : ['a', noop])))(),
        );
        expect(error.code, name).to.equal('ERR_INVALID_THIS');
      }
    }
  });
});
