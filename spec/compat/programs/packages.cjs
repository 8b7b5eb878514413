// Usage: packages.cjs ENTRY PACKAGE. Does the package's usual job with `events` aliased.
const { once } = require('node:events');

const [entry, name] = process.argv.slice(2);
const { prototype } = require('./alias.cjs')(entry);
const isAliased = (emitter) =>
  emitter.trigger === prototype.trigger && emitter.emit === prototype.emit;

const jobs = {
  async express() {
    const express = require('express');
    const [app, admin] = [express(), express()];
    admin.on('mount', (parent) => admin.set('mounted', parent === app));
    admin.get('/', (request, response) => response.send(`mounted: ${admin.get('mounted')}`));
    const server = app.use('/admin', admin).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const text = await (await fetch(`http://127.0.0.1:${server.address().port}/admin`)).text();
    server.close().closeAllConnections();
    return [isAliased(admin), text];
  },

  async ws() {
    const { WebSocket, WebSocketServer } = require('ws');
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    server.on('connection', (socket) =>
      socket.on('message', (data) => socket.send(`${data} pong`)),
    );
    await once(server, 'listening');
    const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
    client.addEventListener('open', () => client.send('ping'));
    const [reply] = await once(client, 'message');
    client.close();
    server.close();
    return [isAliased(client) && isAliased(server), String(reply)];
  },

  async commander() {
    const { Command } = require('commander');
    const program = new Command()
      .option('-v, --verbose')
      .option('-p, --port <number>', 'port', Number);
    return [isAliased(program), program.parse(['-v', '--port', '80'], { from: 'user' }).opts()];
  },

  async 'readable-stream'() {
    const { Readable, Transform, Writable, promises } = require('readable-stream');
    let text = '';
    const upper = new Transform({
      transform: (chunk, encoding, done) => done(null, String(chunk).toUpperCase()),
    });
    const sink = new Writable({
      highWaterMark: 1,
      write: (chunk, encoding, done) => ((text += chunk), setImmediate(done)),
    });
    await promises.pipeline(Readable.from(['a', 'b', 'c']), upper, sink);
    return [isAliased(upper), text];
  },
};

jobs[name]().then((result) => console.log(JSON.stringify(result)));
