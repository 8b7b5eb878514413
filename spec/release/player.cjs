// A worker that carries out programs on one build, and answers with all that each could observe.
// Two builds in one thread would share state through the global object.
const { AsyncLocalStorage } = require('node:async_hooks');
const { setImmediate: settle } = require('node:timers/promises');
const { inspect } = require('node:util');
const { parentPort, workerData: folder } = require('node:worker_threads');

const { ALL, DESTRUCT, errorMonitor, EventEmitter, hooksOf, pattern, stop } = require(folder);

const SYMBOLS = { ALL, DESTRUCT, errorMonitor, 'a*': pattern('a*'), '*': pattern('*') };
/** Callbacks run steps that run callbacks, so there has to be an end. */
const MOST_INNER_STEPS = 12;
const asyncContext = new AsyncLocalStorage();

let log;
process.emitWarning = ({ name, message }) => log.push(`${name}: ${message}`);
process.on('unhandledRejection', (error) => log.push(`unhandled ${error?.message}`));
process.on('rejectionHandled', () => {});

async function play(program) {
  log = [];
  const emitter = new EventEmitter();
  const labels = new Map([[emitter, 'emitter']]);
  const labelled = (value, label) => (labels.set(value, label), value);
  function show(value) {
    if (labels.has(value)) return labels.get(value);
    if (typeof value === 'function') return value.listener ? `once(${show(value.listener)})` : 'fn';
    if (value instanceof Error) return `${value.name} ${value.code} ${value.message}`;
    if (Array.isArray(value)) return `[${value.map(show)}]`;
    if (Object(value) !== value) return String(value);
    const { durationMs, ...fields } = value;
    return show(Object.entries(fields));
  }
  const note = (...values) => void log.push(values.map(show).join(' '));

  // An emitter takes other paths while it has no `Hooks`, so that is made only when a step needs it.
  let knownHooks;
  const hooks = () => (knownHooks ??= labelled(hooksOf(emitter), 'hooks'));
  const scopes = {};
  const adderOf = (on) => (on === 'hooks' ? hooks() : (scopes[on] ??= hooks().scope(on)));
  const contexts = [labelled(new Map(), 'instance'), labelled({ plain: true }, 'object')];
  const controllers = [new AbortController(), new AbortController()];
  const [innerSteps, answers, removers] = [{}, {}, []];
  let innerStepsLeft = MOST_INNER_STEPS;
  const performInner = (step) => innerStepsLeft-- > 0 && perform(step);

  const callbackFor = (fn) =>
    function callback(...args) {
      note(`f${fn}`, this, args, knownHooks?.current());
      innerSteps[fn]?.forEach(performInner);
      const [how, value] = [answers[fn], `${show(args[0])}+${fn}`];
      if (how === 'throw') throw new Error(`f${fn} threw`);
      if (how === 'reject') return Promise.reject(new Error(`f${fn} rejected`));
      if (how === 'resolve')
        return Promise.resolve().then(() => (note('later', knownHooks?.current()), value));
      return how === 'stop' ? stop(value) : how && value;
    };
  const callbacks = { pair: [labelled({ method: callbackFor('pair') }, 'target'), 'method'] };
  for (const fn of [0, 1, 2]) callbacks[fn] = labelled(callbackFor(fn), `f${fn}`);

  /** A lone priority or context is passed bare, which takes the emitter's quick paths. */
  function howOf({ ...options }) {
    if ('context' in options) options.context = contexts[options.context];
    if ('signal' in options) options.signal = controllers[options.signal].signal;
    const keys = Object.keys(options);
    return keys.length === 0
      ? undefined
      : /^(priority|context)$/.test(keys)
        ? options[keys]
        : options;
  }
  const hooksHowOf = (options) =>
    'context' in options ? { ...howOf({ ...options, id: options.id }) } : howOf(options);
  function override(method) {
    emitter[method] = (...args) => (
      note(method, args.slice(0, 2)),
      EventEmitter.prototype[method].apply(emitter, args)
    );
  }

  function resultOf({ op, on, which, fn, options, ...step }) {
    const [name, callback] = [SYMBOLS[step.name] ?? step.name, callbacks[fn]];
    const owner = () => (op in emitter ? emitter : hooks());
    switch (op) {
      case 'on':
      case 'once':
      case 'prependListener':
      case 'prependOnceListener':
      case 'off':
        return emitter[op](name, callback, howOf(options));
      case 'add':
        return emitter.add(name, callback, hooksHowOf(options));
      case 'addAction':
      case 'addFilter':
        return removers.push(adderOf(on)[op](name, callback, hooksHowOf(options)));
      case 'removeAction':
      case 'removeFilter':
      case 'clear':
        return owner()[op](name, options.id ?? callback, options.priority);
      case 'removeAllListeners':
      case 'removeAllActions':
      case 'removeAllFilters':
      case 'cancel':
      case 'listeners':
      case 'rawListeners':
        return owner()[op](name);
      case 'removeEveryListener':
        return emitter.removeAllListeners();
      case 'abort':
        return controllers[which].abort();
      case 'disposeScope':
        return adderOf(`scope${which}`).dispose();
      case 'useRemover':
        return removers.at(-which)?.();
      case 'readEvents':
        return emitter._events[name];
      case 'addRawAgain':
        return emitter.rawListeners(name).map((raw) => emitter.off(name, raw).on(name, raw));
      case 'callRaw':
        return emitter.rawListeners(name)[0]?.call(emitter, 'raw');
      case 'offRaw':
        return emitter.rawListeners(name).map((raw) => emitter.off(name, raw));
      case 'look':
        return void emitter.eventNames().forEach((each) => emitter.rawListeners(each));
      case 'query':
        return [
          emitter.listenerCount(name, callback),
          ...['hasAction', 'hasFilter'].map((method) => knownHooks?.[method](name, callback)),
          ...['getActions', 'didAction', 'doingAction'].map((method) => knownHooks?.[method](name)),
        ];
      case 'listAll':
        return [emitter.eventNames(), hooks().getActions(), hooks().getFilters()];
      case 'print':
        return inspect([emitter, knownHooks], { depth: 4 });
      case 'defineAction':
      case 'defineFilter':
        return hooks()[op](name, options);
      case 'configure':
        return hooks().configure({
          ...options,
          ...(options.onError && { onError: (...args) => note('onError', args) }),
          ...(options.asyncContext && { asyncContext }),
        });
      case 'watch':
      case 'trace':
        return removers.push(hooks()[op]((...args) => note(op, args)));
      case 'intercept':
      case 'interceptAndSkip':
        return removers.push(
          hooks().intercept(
            (call, next) => (note(op, call), op === 'intercept' ? next() : undefined),
          ),
        );
      case 'overrideOn':
        return override('on');
      case 'overrideRemove':
        return override('removeListener');
      case 'reset':
      case 'dispose':
        return hooks()[op]();
      case 'answer':
        return (answers[fn] = step.how);
      case 'whenCalled':
        return (innerSteps[fn] ??= []).push(step.step);
      case 'whenAborted':
        return controllers[which].signal.addEventListener('abort', () => performInner(step.step));
      case 'settle':
        return undefined;
      default:
        return owner()[op](name, 1, 2, 3);
    }
  }

  function perform(step) {
    try {
      const result = resultOf(step);
      if (step.op === 'look') return;
      if (!(result instanceof Promise)) return note('result', result);
      result.then(
        (value) => note('resolved', value),
        (error) => note('rejected', error),
      );
    } catch (error) {
      note('threw', error);
    }
  }

  // What an abort listener throws is an uncaught exception.
  const onUncaught = (error) => note('uncaught', error);
  process.on('uncaughtException', onUncaught);
  for (const step of program) {
    perform(step);
    if (step.op === 'settle') await settle();
  }
  await settle();
  // The reset also frees the `DESTRUCT` actions, which would be kept until the end.
  for (const op of ['listAll', 'reset']) perform({ op });
  await settle();
  process.off('uncaughtException', onUncaught);
  return log;
}

// The handler above would swallow a failure of `play` itself, and the test would wait for ever.
parentPort.on('message', async (program) =>
  parentPort.postMessage(await play(program).catch(String)),
);
