// A workload takes a maker of emitters. It returns `step(i)`, one operation, and `adds(i)`, what that
// operation must add to the sink. The sums are compared, so no library can skip work.

const sink = { sum: 0 };
let serial = 0;

/** Each callback has code of its own, as in a real program. */
const distinct = (source) => new Function('sink', `// ${serial++}\nreturn ${source}`)(sink);
const listener = () => distinct('function (a) { sink.sum = (sink.sum + a) | 0; }');
const filter = (prefix = '') =>
  distinct(`${prefix} function (value, by) { return (value + by) | 0; }`);
const many = (length, make) => Array.from({ length }, (_, index) => make(index));

const PRIORITIES = [20, 5, 10, -1, 10];
const NAMES =
  'open data drain close post.save post.saved user.created user.login render ready change tick'.split(
    ' ',
  );

function withListeners(create, count) {
  const emitter = create();
  many(count, () => emitter.on('data', listener()));
  emitter.on('close', listener());
  return emitter;
}

function withFilters(create, name, make, priorities = []) {
  const emitter = create();
  many(5, (index) => emitter.add(name, make(), priorities[index]));
  return emitter;
}

/** A fixed, shuffled round of calls to `owners` objects with 12 names each, of 1 to 6 callbacks. */
function application(create, owners, method, make) {
  const callbacks = NAMES.map((_, index) => many(1 + (index % 6), () => make()));
  const calls = many(owners, create).flatMap((owner) =>
    NAMES.map((name, index) => {
      for (const callback of callbacks[index]) owner[method](name, callback);
      return { owner, name, size: callbacks[index].length };
    }),
  );
  return many(256, (index) => calls[(index * 97 + (index >> 3)) % calls.length]);
}

/** The workloads of the geometric mean. */
const typical = {
  'emit, no listener'(create) {
    const emitter = withListeners(create, 1);
    return { step: () => emitter.emit('drain', 1) || sink.sum++, adds: () => 1 };
  },
  'emit, 1 listener'(create) {
    const emitter = withListeners(create, 1);
    return { step: () => emitter.emit('data', 1), adds: () => 1 };
  },
  'emit, 5 listeners'(create) {
    const emitter = withListeners(create, 5);
    return { step: (i) => emitter.emit('data', 1, i), adds: () => 5 };
  },
  'emit, application mix'(create) {
    const calls = application(create, 8, 'on', listener);
    const step = (i) => {
      const { owner, name } = calls[i & 255];
      owner.emit(name, 1, i);
    };
    return { step, adds: (i) => calls[i & 255].size };
  },
  'on, emit, off'(create) {
    const [emitter, extra] = [withListeners(create, 2), listener()];
    const step = () => {
      emitter.on('data', extra);
      emitter.emit('data', 1);
      emitter.off('data', extra);
    };
    return { step, adds: () => 3 };
  },
  'once, emit'(create) {
    const [emitter, extra] = [withListeners(create, 1), listener()];
    const step = () => {
      emitter.once('drain', extra);
      emitter.emit('drain', 1);
    };
    return { step, adds: () => 1 };
  },
  'short-lived emitter'(create) {
    const [a, b, c, d] = many(4, listener);
    const kept = new Array(64);
    const step = (i) => {
      const emitter = (kept[i & 63] = create());
      emitter.on('data', a).on('data', b).on('open', c).once('close', d);
      emitter.emit('open', 1);
      emitter.emit('data', 1);
      emitter.emit('data', 1);
      emitter.emit('close', 1);
    };
    return { step, adds: () => 6 };
  },
  'one name per request'(create) {
    const [emitter, reply] = [withListeners(create, 1), listener()];
    let id = 0;
    const step = () => {
      const name = `reply:${id++}`;
      emitter.once(name, reply);
      emitter.emit(name, 1);
    };
    return { step, adds: () => 1 };
  },
};

const emitter = {
  ...typical,
  // The peers have no priorities, so they get the same listeners without.
  'emit, 5 at mixed priorities'(create) {
    const emitter = create();
    for (const priority of PRIORITIES)
      emitter.on('data', listener(), ...(emitter.trigger ? [priority] : []));
    return { step: (i) => emitter.emit('data', 1, i), adds: () => 5 };
  },
  'emit, 5 listeners, 0 to 6 arguments'(create) {
    const emitter = create();
    many(5, () =>
      emitter.on('data', distinct('function (a) { sink.sum = (sink.sum + (a ?? 2)) | 0; }')),
    );
    const step = distinct(`(emitter) => (i) => { switch (i % 7) {
      ${many(7, (count) => `case ${count}: return emitter.emit('data'${', 1'.repeat(count)});`).join('\n')}
    } }`)(emitter);
    return { step, adds: (i) => (i % 7 === 0 ? 10 : 5) };
  },
};

const streams = {
  'readable-stream pipeline of 100 chunks'(load) {
    const { PassThrough, Readable, Writable, promises } = load();
    const chunks = many(100, () => 1);
    const write = (chunk, encoding, done) => done(void (sink.sum += chunk));
    const step = () =>
      promises.pipeline(
        Readable.from(chunks),
        new PassThrough({ objectMode: true }),
        new Writable({ objectMode: true, write }),
      );
    return { step, adds: () => 100, isAsync: true };
  },
};

const triggering = (emitter) => ({
  step: () => (sink.sum = emitter.trigger('title', sink.sum, 1)),
  adds: () => 5,
});

const hooks = {
  'dispatch, 5 actions'(create) {
    const emitter = withListeners(create, 5);
    return { step: (i) => emitter.dispatch('data', 1, i), adds: () => 5 };
  },
  'trigger, 5 filters': (create) => triggering(withFilters(create, 'title', filter)),
  'trigger, application mix'(create) {
    const calls = application(create, 1, 'add', filter);
    const step = (i) => {
      const { owner, name } = calls[i & 255];
      sink.sum = owner.trigger(name, sink.sum, 1);
    };
    return { step, adds: (i) => calls[i & 255].size };
  },
  'trigger, 5 at mixed priorities': (create) =>
    triggering(withFilters(create, 'title', filter, PRIORITIES)),
  'triggerAsync, 5 async filters'(create) {
    const emitter = withFilters(create, 'async', () => filter('async'));
    const step = async () => (sink.sum = await emitter.triggerAsync('async', sink.sum, 1));
    return { step, adds: () => 5, isAsync: true };
  },
};

module.exports = {
  sink,
  distinct,
  typical: Object.keys(typical),
  groups: { emitter, streams, hooks },
};
