// The tracing recipe, as it stands in the manual, with the real OpenTelemetry SDK.
import { AsyncLocalStorage } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import { expect } from 'chai';
import { fail, nextTurn, range, rejectionOf, thrownBy } from '../support';
import { recipe } from './manual';
import { createProject, node, PROJECT } from './project';

describe('the tracing recipe', () => {
  const requireInProject = createRequire(join(PROJECT, 'package.json'));
  const error = new Error('broken');
  let EventEmitter, Hooks, stop, traceCallbacks, exporter, hooks, stopTracing;

  const spans = () => exporter.getFinishedSpans();
  const failures = () =>
    spans()
      .filter(({ status }) => status.code === SpanStatusCode.ERROR)
      .map(({ name, events }) => [name, events[0]?.attributes['exception.message']]);
  /** Each finished span with its ancestors, in the order that they ended. */
  function paths() {
    const byId = new Map(spans().map((span) => [span.spanContext().spanId, span]));
    const pathOf = ({ name, parentSpanContext: parent }) =>
      parent ? `${pathOf(byId.get(parent.spanId))} > ${name}` : name;
    return spans().map(pathOf);
  }
  const inSpan = (name, work) =>
    trace.getTracer('test').startActiveSpan(name, (span) => work().finally(() => span.end()));

  before(async () => {
    createProject({ 'tracing.mjs': recipe('tracing.mjs') });
    ({ EventEmitter, Hooks, stop } = requireInProject('hookrail'));
    ({ traceCallbacks } = await import(pathToFileURL(join(PROJECT, 'tracing.mjs')).href));
  });

  beforeEach(() => {
    exporter = new InMemorySpanExporter();
    const spanProcessors = [new SimpleSpanProcessor(exporter)];
    trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors }));
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    hooks = new Hooks();
    stopTracing = traceCallbacks(hooks);
  });

  afterEach(() => {
    trace.disable();
    context.disable();
  });

  it('gives each callback one span, named after its owner, until it is stopped', () => {
    hooks.scope('coupons').addFilter('price', (price) => price - 5);
    hooks.scope(Symbol('tax')).addFilter('price', (price) => price * 2);
    hooks.addFilter('price', (price) => price + 1);
    expect(hooks.applyFilters('price', 10)).to.equal(11);
    stopTracing();
    hooks.applyFilters('price', 10);
    expect(paths()).to.eql(['coupons: price', 'Symbol(tax): price', 'app: price']);
    expect(failures()).to.eql([]);
  });

  it('passes on stop(), from a plain callback and from an async one', async () => {
    hooks.addFilter('plain', () => stop(1));
    hooks.addFilter('async', async () => stop(2));
    hooks.addFilter(['plain', 'async'], () => 0);
    expect(hooks.applyFilters('plain', 0)).to.equal(1);
    expect(await hooks.applyFiltersAsync('async', 0)).to.equal(2);
    expect(paths()).to.eql(['app: plain', 'app: async']);
  });

  it('ends a span as failed on a throw or a rejection, which still reaches the caller', async () => {
    hooks.addAction('throws', fail(error));
    hooks.addAction('rejects', () => nextTurn().then(fail(error)));
    hooks.addAction('nothing', fail(undefined));
    expect(thrownBy(() => hooks.doAction('throws'))).to.equal(error);
    expect(await rejectionOf(hooks.doActionAsync('rejects'))).to.equal(error);
    expect(await rejectionOf(hooks.doActionAsync('nothing'))).to.equal(undefined);
    expect(failures()).to.eql([
      ['app: throws', 'broken'],
      ['app: rejects', 'broken'],
      ['app: nothing', undefined],
    ]);
  });

  it('marks a failure that onError takes', async () => {
    const reports = [];
    hooks.configure({ onError: (thrown) => reports.push(thrown) });
    hooks.scope('bad').addFilter('price', () => Promise.reject(error));
    hooks.scope('good').addFilter('price', (price) => price + 1);
    expect(await hooks.applyFiltersAsync('price', 1)).to.equal(2);
    expect([reports, failures()]).to.eql([[error], [['bad: price', 'broken']]]);
    expect(paths()).to.eql(['bad: price', 'good: price']);
  });

  it('starts a thenable once in an async run, and never in a synchronous one', async () => {
    let starts = 0;
    const query = { then: (resolve) => void setImmediate(resolve, ++starts) };
    hooks.addFilter('rows', () => query);
    hooks.addAction('rows', () => query);
    expect(hooks.applyFilters('rows', 0)).to.equal(query);
    expect(hooks.firstResult('rows')).to.equal(query);
    const rows = hooks.applyFiltersAsync('rows', 0);
    expect(spans()).to.have.length(2);
    expect([await rows, starts, spans().length]).to.eql([1, 1, 3]);
  });

  it('keeps a promise that is the value of a synchronous run', () => {
    const promise = Promise.resolve();
    hooks.addFilter('request', (value) => value);
    expect(hooks.applyFilters('request', promise)).to.equal(promise);
    expect(paths()).to.eql(['app: request']);
  });

  it('lets an eager run stay synchronous', async () => {
    hooks.configure({ eager: true });
    hooks.scope('first').addAction('save', () => {});
    hooks.scope('second').addAction('save', () => {});
    const run = hooks.doActionAsync('save');
    expect(paths()).to.eql(['first: save', 'second: save']);
    await run;
  });

  it('ends the span of a callback that timed out when the callback ends', async () => {
    let finish;
    hooks.configure({ timeout: 1 });
    hooks.addAction('slow', () => new Promise((resolve) => (finish = resolve)));
    expect((await rejectionOf(hooks.doActionAsync('slow'))).code).to.equal('ERR_HOOK_TIMEOUT');
    expect(paths()).to.eql([]);
    finish();
    await nextTurn();
    expect([paths(), failures()]).to.eql([['app: slow'], []]);
  });

  for (const way of ['doActionAsync', 'doActionParallel']) {
    for (const hasContext of [false, true]) {
      const beside = hasContext ? ', beside asyncContext' : '';
      it(`nests spans across await in overlapping runs of ${way}${beside}`, async () => {
        if (hasContext) hooks.configure({ asyncContext: new AsyncLocalStorage() });
        const currents = [];
        hooks.scope('shop').addAction('order', async (request, gate) => {
          await gate;
          currents.push(hooks.current());
          await hooks.applyFiltersAsync('price', request);
        });
        hooks.scope('mail').addAction('order', nextTurn);
        hooks.scope('tax').addFilter('price', async (request) => {
          await nextTurn();
          await inSpan(`query ${request}`, nextTurn);
        });

        // The run that starts first is held until the second has ended.
        let open;
        const gate = new Promise((resolve) => (open = resolve));
        await Promise.all([
          inSpan('A', () => hooks[way]('order', 'A', gate)),
          inSpan('B', () => hooks[way]('order', 'B')).then(open),
        ]);
        expect(paths()).to.have.members(
          ['A', 'B'].flatMap((request) => [
            request,
            `${request} > shop: order`,
            `${request} > shop: order > tax: price`,
            `${request} > shop: order > tax: price > query ${request}`,
            `${request} > mail: order`,
          ]),
        );
        expect(currents).to.eql(Array(2).fill(hasContext ? 'order' : undefined));
      });
    }
  }

  describe('in emit', () => {
    let emitter;
    beforeEach(() => (emitter = new EventEmitter({ hooks })));

    it('keeps the span of an async listener open until it ends', async () => {
      hooks.scope('shop').addAction('order', () => nextTurn().then(() => emitter.emit('sent')));
      emitter.once('order', () => {}).on('sent', () => {});
      emitter.emit('order');
      expect(paths()).to.eql(['app: order']);
      await nextTurn();
      expect(paths()).to.eql(['app: order', 'shop: order > app: sent', 'shop: order']);
    });

    it('marks a throw and a rejection, and captureRejections still hears of that', async () => {
      emitter = new EventEmitter({ hooks, captureRejections: true });
      emitter.on('throws', fail(error)).on('rejects', () => Promise.reject(error));
      expect(thrownBy(() => emitter.emit('throws'))).to.equal(error);
      const captured = new Promise((resolve) => emitter.on('error', resolve));
      emitter.emit('rejects');
      expect(await captured).to.equal(error);
      expect(failures()).to.eql([
        ['app: throws', 'broken'],
        ['app: rejects', 'broken'],
      ]);
    });

    it('does not hide a rejection that nothing handles', () => {
      const program = `import { EventEmitter, hooksOf } from 'hookrail';
        import { traceCallbacks } from './tracing.mjs';
        process.on('unhandledRejection', (reason) => console.log(reason));
        const emitter = new EventEmitter().on('a', () => Promise.reject('unhandled'));
        traceCallbacks(hooksOf(emitter));
        emitter.emit('a');`;
      expect(node('--input-type=module', '--eval', program)).to.equal('unhandled');
    });
  });

  it('loses priorities on an emitter that context.bind has wrapped, but not with bound listeners', () => {
    const orderOn = (emitter, wrap = (listener) => listener) => {
      const log = [];
      emitter.on(
        'a',
        wrap(() => log.push('late')),
      );
      emitter.on(
        'a',
        wrap(() => log.push('early')),
        1,
      );
      emitter.emit('a');
      return log;
    };
    const bind = (target) => context.bind(context.active(), target);
    const NodeBased = requireInProject('hookrail/node');
    expect(orderOn(bind(new NodeBased()))).to.eql(['late', 'early']);
    expect(orderOn(new NodeBased(), bind)).to.eql(['early', 'late']);
  });

  // These come last, because the JIT cannot be turned off again.
  describe('with the JIT on', () => {
    const RUNS = 10_000;
    before(() => expect(requireInProject('hookrail/jit').enableJit()).to.equal(true));

    for (const [add, run] of [
      ['on', 'emit'],
      ['on', 'dispatch'],
      ['add', 'trigger'],
    ]) {
      it(`traces every ${run} of a chain that was compiled before`, () => {
        const emitter = new EventEmitter({ hooks });
        let stack;
        emitter[add]('hot', (wantsStack) => void (wantsStack && (stack = new Error().stack)));
        const repeat = () => range(RUNS).forEach(() => emitter[run]('hot', false));
        stopTracing();
        repeat();
        emitter[run]('hot', true);
        expect(stack, 'a frame of generated code').to.match(/eval at compile/);

        traceCallbacks(hooks);
        repeat();
        expect(paths()).to.eql(Array(RUNS).fill('app: hot'));
      });
    }
  });
});
