import * as events from 'node:events';
import { Readable } from 'node:stream';
import { expect } from 'chai';
import { describeBothEmitters, rejectionOf } from '../support';

describeBothEmitters("Node's helpers", (EventEmitter) => {
  let emitter;
  beforeEach(() => (emitter = new EventEmitter()));

  it('are the very ones on the class', () => {
    const {
      EventEmitter: NodeEmitter,
      init,
      default: same,
      ...borrowed
    } = { ...events.EventEmitter };
    expect(Object.keys(borrowed)).to.include.members([
      'once',
      'on',
      'errorMonitor',
      'getEventListeners',
    ]);
    for (const name of Object.keys(borrowed))
      expect(EventEmitter[name], name).to.equal(borrowed[name]);
  });

  it('once resolves, rejects on error, aborts, and cleans up', async () => {
    const controller = new AbortController();
    const waiting = [
      events.once(emitter, 'a'),
      rejectionOf(events.once(emitter, 'b')),
      rejectionOf(events.once(emitter, 'c', controller)),
    ];
    emitter.emit('a', 1, 2);
    controller.abort();
    emitter.emit('error', 'broken');
    const [args, error, abort] = await Promise.all(waiting);
    expect([args, error, abort.name, emitter.eventNames()]).to.eql([
      [1, 2],
      'broken',
      'AbortError',
      [],
    ]);
  });

  it('on iterates, and cleans up', async () => {
    const iterator = events.on(emitter, 'a', { close: ['end'] });
    for (const name of ['a', 'a', 'end']) emitter.emit(name, name.length);
    const seen = [];
    for await (const args of iterator) seen.push(args);
    expect([seen, emitter.eventNames()]).to.eql([[[1], [1]], []]);
  });

  it('getEventListeners, setMaxListeners and getMaxListeners accept it', () => {
    events.setMaxListeners(3, emitter.once('a', Date.now));
    expect([events.getEventListeners(emitter, 'a'), events.getMaxListeners(emitter)]).to.eql([
      [Date.now],
      3,
    ]);
  });

  it('stream.pipe writes to it', async () => {
    const written = [];
    Object.assign(emitter, {
      write: (chunk) => written.push(chunk),
      end: () => emitter.emit('finish'),
    });
    await events.once(Readable.from(['a', 'b']).pipe(emitter), 'finish');
    expect([written, emitter.eventNames()]).to.eql([['a', 'b'], []]);
  });
});
