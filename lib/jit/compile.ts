// Unrolls a loop over one chain, so that V8 can inline each callback. Compiled code handles only the
// usual case, and hands anything else to the core's loop. Its source is made of fixed text and
// counters: callbacks, names and ids reach it as values.
import type { Entry } from '../core/entry.js';
import { compose, functionCall, type Interceptor, type Invoke } from '../core/interceptors.js';
import { runEmit } from '../core/run-emit.js';
import { runSync } from '../core/run-sync.js';
import { isStop } from '../core/stop.js';
import type { CompiledRun } from '../engine/runs/jit-slot.js';
import { isPromise } from '../util/unawaited.js';
import { needsCore, type ReusedRun } from './reused-run.js';

const HELPERS = {
  functionCall,
  isStop,
  isUsualObject,
  needsCore,
  returning,
  runEmit,
  runSync,
  throwing,
};

// V8 shares type feedback between equal sources, which would undo the inlining.
let serial = 0;

export function canGenerateCode(): boolean {
  try {
    return new Function('return true')() === true;
  } catch {
    return false;
  }
}

/** Whether an entry has options that act on each call. The core's loop runs it, and all later entries. */
export function needsLoop({ options }: Entry): boolean {
  return !!(options?.shouldRun || options?.argsFor);
}

export function compileEmit(entries: readonly Entry[], arity: number): typeof runEmit {
  const args = argumentNames(arity);
  const steps = entries.map(
    (entry, index) => `
      if (${cannotCall(entry, index)}) return runEmit(table, entries.slice(${index}), onResult, self, name, ${args});
      result = ${directCall(entry, index, args)};
      if (result !== undefined) {
        onResult(result, entry${index}, self, name, ${args});
        if (isStop(result)) return;
      }`,
  );
  return compile(
    entries,
    {},
    `(table, _, onResult, self, name, ${args}) { let result; ${steps.join('')} }`,
  );
}

export function compileRun(reused: ReusedRun, arity: number): CompiledRun {
  const { registry, name, entries, returns } = reused;
  const { engine } = registry;
  const [isFilter, isFirst] = [registry.kind === 'filter', returns === 'firstResult'];
  // A filter always gets a value.
  const args = argumentNames(isFilter ? Math.max(arity, 1) : arity);
  const isUnusual = `${isFilter ? 'result === undefined || ' : ''}typeof result === 'object' && !isUsualObject(result, resultInterceptors)`;
  const steps = entries.map(
    (entry, index) => `
      if (${cannotCall(entry, index)} || registry.revision !== revision) break unrolled;
      run.entry = entry${index};
      index = ${index + 1};
      result = ${directCall(entry, index, args)};
      if (${isUnusual}) { lastCall = returning(result, resultInterceptors); break unrolled; }
      ${isFilter ? 'arg0 = result;' : isFirst ? 'if (result !== undefined) break calls;' : ''}`,
  );
  // An async run or a cycle that began inside the run remembers it, so it must not be used again.
  const isReusable = `engine.nestedAsyncRuns === nestedAsyncRuns && guard.hasSeenCycle === false`;
  const text = `(self, ${args}) {
    const { run } = reused, { revision } = registry, { top: parent, nestedAsyncRuns, resultInterceptors } = engine;
    if (run.isOpen === true || needsCore(registry, name)) return runSync(reused.openAnother(self, ${args}));
    let result, lastCall, index = 0;
    run.isOpen = true;
    if (parent !== undefined) {
      run.parent = run.below = parent;
      run.parentEntry = parent.entry;
      run.depth = parent.depth + 1;
    }
    engine.top = run;
    unrolled: try {
      calls: { ${steps.join('')} }
      if (registry.revision === revision && ${isReusable}) {
        engine.top = parent;
        run.isOpen = false;
        if (parent !== undefined) {
          run.parent = run.below = run.parentEntry = undefined;
          run.depth = 1;
        }
        return ${isFilter || isFirst ? 'result' : 'true'};
      }
      ${isFirst ? 'if (result !== undefined) lastCall = returning(result, resultInterceptors);' : ''}
    } catch (error) {
      // First, since the call stack may have no room for the next line.
      engine.top = parent;
      lastCall = throwing(error, resultInterceptors);
    }
    engine.top = parent;
    return runSync(reused.handOver(self, [${args}], index, revision, lastCall));
  }`;
  return compile(entries, { reused, registry, name, engine, guard: engine.guard }, text);
}

/** Makes a function of this text, in which the helpers, the entries and `more` are constants. */
function compile<Code>(entries: readonly Entry[], more: object, text: string): Code {
  const values: Record<string, unknown> = { ...HELPERS, ...more, entries };
  entries.forEach((entry, index) => {
    values[`entry${index}`] = entry;
    values[`callback${index}`] = entry.callback;
    values[`options${index}`] = entry.options;
    values[`context${index}`] = entry.options?.context;
  });
  const source = `'use strict';
    const { ${Object.keys(values)} } = values;
    return function chain${serial++}${text};`;
  return new Function('values', source)(values);
}

function argumentNames(arity: number): string[] {
  return Array.from({ length: arity }, (_, index) => `arg${index}`);
}

/** The test for an entry that needs the loop, or that has changed since it was compiled. */
function cannotCall(entry: Entry, index: number): string {
  if (needsLoop(entry)) return 'true';
  return `entry${index}.options !== options${index}${entry.options ? ` || options${index}.isRemoved === true` : ''}`;
}

function directCall({ options }: Entry, index: number, args: string[]): string {
  const self = options?.context === undefined ? 'self' : `context${index}`;
  return `functionCall.call(callback${index}, ${self}, ${args})`;
}

// `interceptors` are those from the start of the run. A callback that changes them is not judged by the new ones.
function isUsualObject(result: unknown, interceptors: readonly Interceptor[]): boolean {
  return !isStop(result) && !(interceptors.length > 0 && isPromise(result));
}

/** Shows the interceptors a call that has returned already. */
function returning(result: unknown, interceptors: readonly Interceptor[]): Invoke {
  return compose(interceptors, () => result);
}

function throwing(error: unknown, interceptors: readonly Interceptor[]): Invoke {
  return compose(interceptors, () => {
    throw error;
  });
}
