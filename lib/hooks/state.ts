// Switches on the interceptors that the options of a `Hooks` ask for.
import type { Core, Registry } from '../core/core.js';
import { callEntry, compose, type Interceptor, type Invoke } from '../core/interceptors.js';
import type { Run } from '../core/run.js';
import { carried, carryStep } from '../features/async-context.js';
import { settingsInUse } from '../features/declared-hooks.js';
import { Isolation } from '../features/isolation.js';
import { checkResults } from '../features/strict.js';
import { limitTime } from '../features/timeouts.js';
import { traceCalls, type Tracer } from '../features/trace.js';

/** What is both an option of `Hooks` and a setting of one hook. */
type Overridable = 'keepValue' | 'timeout';

/** Lists the interceptors that are switched on, from the outside in. */
export function composeInterceptors(core: Core): void {
  const { strict, asyncContext, onError, frames } = core;
  const isolation = (core.failureWatcher = onError && new Isolation(onError, frames));
  frames.carriedFrame = asyncContext && (() => carried(asyncContext, frames));
  const keepsValue = (run: Run): boolean => settingOf(run, 'keepValue');
  const tracers = tracersOf(core);
  const inEveryRun = present([
    isolation?.interceptor,
    tracers.size > 0 && traceCalls(tracers),
    (strict || isInUse(core, 'keepValue')) && checkResults(strict, keepsValue),
  ]);
  const inAsyncRuns = present([
    isInUse(core, 'timeout') && limitTime((run) => settingOf(run, 'timeout')),
    asyncContext && carryStep(asyncContext),
  ]);
  core.invokeSync = invokerOf(inEveryRun);
  core.invokeAsync = invokerOf([...inEveryRun, ...inAsyncRuns]);
}

/** Returns a function that stops the tracing. */
export function addTracer(core: Core, tracer: Tracer): () => void {
  tracersOf(core).add(tracer);
  composeInterceptors(core);
  return () => {
    if (tracersOf(core).delete(tracer)) composeInterceptors(core);
  };
}

function tracersOf(core: Core): Set<Tracer> {
  return core.action.feature('tracers', () => new Set());
}

function settingOf<Name extends Overridable>({ frame, registry }: Run, name: Name): Core[Name] {
  return (frame.hook.settings?.[name] ?? registry.core[name]) as Core[Name];
}

function isInUse(core: Core, name: Overridable): boolean {
  const isDeclared = (registry: Registry): boolean => settingsInUse(registry).has(name);
  return !!core[name] || isDeclared(core.action) || isDeclared(core.filter);
}

function present(interceptors: (Interceptor | false | undefined)[]): Interceptor[] {
  return interceptors.filter((each): each is Interceptor => !!each);
}

function invokerOf(interceptors: Interceptor[]): Invoke | undefined {
  return interceptors.length > 0 ? compose(interceptors, callEntry) : undefined;
}
