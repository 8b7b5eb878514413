const { application, distinct, each, filter, listener, many, NAMES, sink } = require('./parts.cjs');

function withFilters(create, make, options) {
  const host = create(options);
  many(5, () => host.addFilter('title', make()));
  return host;
}
const filtering = (host) => ({
  step: () => {
    sink.sum = host.applyFilters('title', sink.sum, 1);
  },
  adds: each(5),
});

const hooks = {
  'filter, no callback'(create) {
    const host = withFilters(create, filter);
    return {
      step: (i) => {
        sink.sum = host.applyFilters(NAMES[i % 12], sink.sum + 1, 1);
      },
      adds: each(1),
    };
  },
  'filter, 5 callbacks': (create) => filtering(withFilters(create, filter)),
  'filter, application mix'(create) {
    const calls = application([create()], NAMES, 'addFilter', filter);
    const step = (i) => {
      const { owner, name } = calls[i & 255];
      sink.sum = owner.applyFilters(name, sink.sum, 1);
    };
    return { step, adds: (i) => calls[i & 255].size };
  },
  'filter, 5 callbacks, with onError': (create) =>
    filtering(withFilters(create, filter, { onError() {} })),
  'action, 5 callbacks'(create) {
    const host = create();
    many(5, () => host.addAction('data', listener()));
    return { step: (i) => host.doAction('data', 1, i), adds: each(5) };
  },
  'add, run, remove'(create) {
    const [host, fn] = [withFilters(create, filter), filter()];
    const step = () => {
      host.addFilter('title', fn);
      sink.sum = host.applyFilters('title', sink.sum, 1);
      host.removeFilter('title', fn);
    };
    return { step, adds: each(6) };
  },
};

const awaiting = (host) => ({
  step: async () => {
    await host.doActionAsync('data', 1, 0);
  },
  adds: each(5),
  isAsync: true,
});
const asyncHooks = {
  'async action, 5 async callbacks'(create) {
    const host = create();
    many(5, () => host.addAsyncAction('data', listener('async')));
    return awaiting(host);
  },
  'async action, 5 plain callbacks'(create) {
    const host = create();
    many(5, () => host.addPlainAction('data', listener()));
    return awaiting(host);
  },
  'async action, 5 plain callbacks, eager'(create) {
    const host = create({ eager: true });
    many(5, () => host.addPlainAction('data', listener()));
    return awaiting(host);
  },
};

/** Other ordinary uses. The peer has no such options, and runs the same callbacks without. */
const hookUses = {
  'filters that pass an object'(create) {
    const host = withFilters(create, () =>
      distinct('function (page) { sink.sum++; return page; }'),
    );
    const page = { title: '' };
    return { step: () => host.applyFilters('title', page), adds: each(5) };
  },
  'filters under strict': (create) => filtering(withFilters(create, filter, { strict: true })),
  'filters with acceptedArgs'(create) {
    const host = create();
    many(5, () => host.addFilter('title', filter(), { acceptedArgs: 2 }));
    return filtering(host);
  },
  'filters of a scope, with ids'(create) {
    const host = create();
    many(5, (index) =>
      (host.scope?.('plugin') ?? host).addFilter('title', filter(), { id: `${index}` }),
    );
    return filtering(host);
  },
  'traced filters'(create) {
    const host = withFilters(create, filter);
    host.trace?.(() => {});
    return filtering(host);
  },
  'filters with an interceptor that only calls next'(create) {
    const host = withFilters(create, filter);
    host.intercept?.((call, next) => next());
    return filtering(host);
  },
  'action with an observer on ALL'(create) {
    const host = create();
    many(5, () => host.addAction('data', listener()));
    host.addAction(host.all ?? 'data', () => {});
    return { step: (i) => host.doAction('data', 1, i), adds: each(5) };
  },
  'hasFilter, didFilter, doingFilter'(create) {
    const host = withFilters(create, filter);
    const step = () =>
      (sink.sum += host.hasFilter('title') + host.didFilter('title') + host.doingFilter('title'));
    return { step, adds: each(1) };
  },
  'async filters, with onError'(create) {
    const host = withFilters(create, () => filter('async'), { onError() {} });
    const step = async () => (sink.sum = await host.applyFiltersAsync('title', sink.sum, 1));
    return { step, adds: each(5), isAsync: true };
  },
};

const parallel = {
  'parallel action, 5 async callbacks'(create) {
    const host = create();
    many(5, () => host.addAsyncAction('data', listener('async')));
    return { step: () => host.doActionParallel('data', 1, 0), adds: each(5), isAsync: true };
  },
};

const results = {
  'firstResult, from the fourth of 5'(create) {
    const host = create();
    many(5, (index) =>
      host.addAnswer(
        'resolve',
        distinct(`function (a) { return ${index < 3 ? 'undefined' : 'a'}; }`),
      ),
    );
    return { step: () => (sink.sum += host.firstResult('resolve', 1)), adds: each(1) };
  },
};

/** Other pipelines. tapable has no emitter, and runs the same filters for `trigger`. */
const pipelines = {
  'trigger on an emitter, 5 filters'(create) {
    const host = create();
    const emitter = host.emitter?.() ?? host;
    many(5, () => emitter.add('title', filter()));
    return { step: () => (sink.sum = emitter.trigger('title', sink.sum, 1)), adds: each(5) };
  },
  'filters that run a nested hook'(create) {
    const host = create();
    many(2, () => host.addFilter('inner', filter()));
    const nesting = `(host) => function (value, by) { return host.applyFilters('inner', value, by); }`;
    many(2, () => host.addFilter('title', distinct(nesting)(host)));
    return { ...filtering(host), adds: each(4) };
  },
  '200 names, a tenth with a filter'(create) {
    const [host, names] = [create(), many(200, (index) => `page.part${index}`)];
    for (let index = 0; index < 200; index += 10) host.addFilter(names[index], filter());
    const step = (i) => (sink.sum = host.applyFilters(names[i % 200], sink.sum, 1));
    return { step, adds: (i) => Number(i % 10 === 0) };
  },
};

const patterns = {
  'a bus with ten patterns'(create) {
    const bus = create();
    const topics = many(10, (index) => `topic${index}`);
    for (const topic of topics) {
      bus.onPattern(`${topic}.*`, distinct('function () { sink.sum++; }'));
      bus.on(`${topic}.created`, listener());
    }
    const names = topics.flatMap((topic) => [`${topic}.created`, `${topic}.deleted`]);
    return { step: (i) => bus.emit(names[i % 20], 1), adds: (i) => 2 - (i % 2) };
  },
};

module.exports = { hooks, asyncHooks, hookUses, parallel, results, pipelines, patterns };
