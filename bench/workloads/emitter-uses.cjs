// Other ordinary uses of an emitter, which show whether any of them falls off a cliff.
const { each, listener, many, sink, withListeners } = require('./parts.cjs');

function adding(method, emitter, count) {
  const extra = listener();
  const step = () => {
    emitter[method]('data', extra);
    emitter.emit('data', 1);
    emitter.off('data', extra);
  };
  return { step, adds: each(count + 1) };
}

const emitterUses = {
  'emit of a symbol, and of error'(Emitter) {
    const name = Symbol('tick');
    const emitter = withListeners(Emitter, 1).on(name, listener()).on('error', listener());
    return { step: () => emitter.emit(name, 1) && emitter.emit('error', 1), adds: each(2) };
  },
  'emit with captureRejections'(Emitter) {
    const emitter = withListeners(Emitter, 3, { captureRejections: true });
    return { step: (i) => emitter.emit('data', 1, i), adds: each(3) };
  },
  'a subclass that overrides emit'(Emitter) {
    class Logged extends Emitter {
      emit(name, ...args) {
        return super.emit(name, ...args);
      }
    }
    const emitter = withListeners(Logged, 3);
    return { step: (i) => emitter.emit('data', 1, i), adds: each(3) };
  },
  'once on a subclass that overrides on'(Emitter) {
    class Lazy extends Emitter {
      on(name, callback) {
        return super.on(name, callback);
      }
    }
    return adding('once', withListeners(Lazy, 2), 2);
  },
  'on, emit, off with newListener and removeListener'(Emitter) {
    const emitter = withListeners(Emitter, 2);
    return adding(
      'on',
      emitter.on('newListener', () => {}).on('removeListener', () => {}),
      2,
    );
  },
  'prependListener, emit, off'(Emitter) {
    const emitter = withListeners(Emitter, 2);
    return adding(emitter.prependListener ? 'prependListener' : 'on', emitter, 2);
  },
  'on, emit, off among 200 listeners': (Emitter) => adding('on', withListeners(Emitter, 200), 200),
  'listeners, listenerCount, eventNames'(Emitter) {
    const emitter = withListeners(Emitter, 3);
    const step = () =>
      (sink.sum +=
        emitter.listeners('data').length +
        emitter.listenerCount('data') +
        emitter.eventNames().length);
    return { step, adds: each(8) };
  },
  'three on, removeAllListeners(name)'(Emitter) {
    const [emitter, callbacks] = [withListeners(Emitter, 1), many(3, () => listener())];
    const step = () => {
      for (const callback of callbacks) emitter.on('drain', callback);
      emitter.emit('drain', 1);
      emitter.removeAllListeners('drain');
    };
    return { step, adds: each(3) };
  },
};

module.exports = { emitterUses };
