import { createRequire } from 'node:module';
import { inherits } from 'node:util';
import { expect } from 'chai';
import { inNewProcess, recorder } from '../support';

const Emitter = createRequire(__filename)('hookrail/lite');

describe('an old-style subclass of the lite emitter', () => {
  const styles = {
    'calls the constructor'() {
      function Server() {
        Emitter.call(this);
      }
      inherits(Server, Emitter);
      return Server;
    },
    'never calls it'() {
      function Server() {}
      inherits(Server, Emitter);
      // Reading must not give the instances one state to share.
      expect([Server.prototype.emit('a'), Server.prototype.eventNames()]).to.eql([false, []]);
      return Server;
    },
    'has an instance for its prototype'() {
      function Server() {
        Emitter.call(this);
      }
      Server.prototype = new Emitter();
      return Server;
    },
    'copies the methods'() {
      function Server() {}
      Object.assign(Server.prototype, Emitter.prototype);
      return Server;
    },
  };
  for (const [style, define] of Object.entries(styles)) {
    it(`has callbacks of its own if it ${style}`, async () => {
      const [Server, { log, note }] = [define(), recorder()];
      const [server, other] = [new Server(), new Server()];
      server.on('a', note('late')).once('a', note('early'), 1).add('a', String).setMaxListeners(3);
      expect([server.emit('a'), server.dispatch('a'), log]).to.eql([
        true,
        true,
        ['early', 'late', 'late'],
      ]);
      expect([server.trigger('a', 1), server.getMaxListeners()]).to.eql(['1', 3]);
      expect([other.emit('a'), other.getMaxListeners(), await other.triggerAsync('a', 1)]).to.eql([
        false,
        10,
        1,
      ]);
    });
  }

  it('keeps the listeners that it added before it called the constructor', () => {
    const server = Object.create(Emitter.prototype).on('a', String);
    Emitter.call(server);
    expect(server.listeners('a')).to.eql([String]);
  });

  it('does not inherit the default export', () => {
    expect([Emitter.default, class extends Emitter {}.default]).to.eql([Emitter, undefined]);
  });

  it('can be http-proxy, with its import changed', () => {
    const program = async () => {
      const alias = require('./spec/compat/programs/alias.cjs');
      const Lite = alias('hookrail/lite', (id) => id === 'eventemitter3');
      const [{ once }, http] = [require('node:events'), require('node:http')];
      const urlOf = async (server) => {
        await once(server.listen(0, '127.0.0.1').unref(), 'listening');
        return `http://127.0.0.1:${server.address().port}`;
      };
      const target = await urlOf(http.createServer(({ headers }, reply) => reply.end(headers.via)));
      const proxy = require('http-proxy').createProxyServer({ target });
      proxy.on('proxyReq', (request) => request.setHeader('via', 'second'));
      proxy.on('proxyReq', (request) => request.setHeader('via', 'first'), 1);
      const front = await urlOf(http.createServer((request, reply) => proxy.web(request, reply)));
      return [proxy instanceof Lite, await (await fetch(front)).text()];
    };
    expect(inNewProcess(program, { realJit: true })).to.eql([true, 'second']);
  });
});
