const {
  application,
  distinct,
  each,
  listener,
  many,
  NAMES,
  sink,
  withListeners,
} = require('./parts.cjs');

const emitting = (calls) => ({
  step: (i) => {
    const { owner, name } = calls[i & 255];
    owner.emit(name, 1, i);
  },
  adds: (i) => calls[i & 255].size,
});

/** Twelve subclasses with fields of their own, since programs rarely use the class itself. */
const subclasses = (Emitter) =>
  many(12, (index) =>
    distinct(
      `(Base) => class extends Base { field${index} = 0; constructor() { super(); this.more${index} = 0; } }`,
    )(Emitter),
  );

const emitter = {
  'emit, no listener'(Emitter) {
    const e = withListeners(Emitter, 1);
    return {
      step: () => {
        if (!e.emit('drain', 1)) sink.sum++;
      },
      adds: each(1),
    };
  },
  'emit, 1 listener'(Emitter) {
    const e = withListeners(Emitter, 1);
    return { step: () => e.emit('data', 1), adds: each(1) };
  },
  'emit, 5 listeners'(Emitter) {
    const e = withListeners(Emitter, 5);
    return { step: (i) => e.emit('data', 1, i), adds: each(5) };
  },
  'emit, application mix': (Emitter) =>
    emitting(
      application(
        many(8, () => new Emitter()),
        NAMES,
        'on',
        listener,
      ),
    ),
  'emit, twelve subclasses': (Emitter) =>
    emitting(
      application(
        subclasses(Emitter).map((Class) => new Class()),
        NAMES.slice(0, 4),
        'on',
        listener,
      ),
    ),
  'on, emit, off'(Emitter) {
    const [e, fn] = [withListeners(Emitter, 2), listener()];
    return {
      step: () => {
        e.on('data', fn);
        e.emit('data', 1);
        e.off('data', fn);
      },
      adds: each(3),
    };
  },
  'once, emit'(Emitter) {
    const [e, fn] = [withListeners(Emitter, 1), listener()];
    return {
      step: () => {
        e.once('drain', fn);
        e.emit('drain', 1);
      },
      adds: each(1),
    };
  },
  'short-lived emitter'(Emitter) {
    const [a, b, c, d] = many(4, () => listener());
    const kept = new Array(64);
    const step = (i) => {
      const e = (kept[i & 63] = new Emitter());
      e.on('data', a);
      e.on('data', b);
      e.on('open', c);
      e.once('close', d);
      e.emit('open', 1);
      e.emit('data', 1);
      e.emit('data', 1);
      e.emit('close', 1);
    };
    return { step, adds: each(6) };
  },
  'one name per request'(Emitter) {
    const [e, fn] = [withListeners(Emitter, 1), listener()];
    let id = 0;
    return {
      step: () => {
        const name = `reply:${id++}`;
        e.once(name, fn);
        e.emit(name, 1);
      },
      adds: each(1),
    };
  },
  'connection with teardown'(Emitter) {
    const classes = subclasses(Emitter);
    const names = ['error', 'data', 'end', 'drain', 'timeout', 'finish', 'close'];
    const fns = many(names.length + 1, () => listener());
    const step = (i) => {
      const e = new classes[i % 12]();
      for (let n = 0; n < names.length; n++) e.on(names[n], fns[n]);
      e.once('close', fns[names.length]);
      e.emit('data', 1);
      e.emit('data', 1);
      e.emit('end', 1);
      e.emit('close', 1);
      e.removeAllListeners();
    };
    return { step, adds: each(5) };
  },
};

/** Only for libraries with eventemitter3's `context` argument. */
const context = {
  'emit, 3 listeners with a context'(Emitter) {
    const e = new Emitter();
    many(3, () =>
      e.on('tick', distinct('function (a) { sink.sum = (sink.sum + a * this.weight) | 0; }'), {
        weight: 1,
      }),
    );
    return { step: (i) => e.emit('tick', 1, i), adds: each(3) };
  },
  'on and off with a context'(Emitter) {
    const e = withListeners(Emitter, 2);
    const [fn, sprite] = [listener(), new (class Sprite {})()];
    return {
      step: () => {
        e.on('data', fn, sprite);
        e.emit('data', 1);
        e.off('data', fn, sprite);
      },
      adds: each(3),
    };
  },
};

/** `hookrail/lite` takes no plain object as a context. */
const lite = { ...emitter, 'on and off with a context': context['on and off with a context'] };

module.exports = { emitter, context, lite };
