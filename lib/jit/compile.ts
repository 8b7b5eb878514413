// Unrolls a loop over one chain, so that V8 can inline each callback. Compiled code handles only the
// usual case, and hands anything else to the core's loop. Its source is made of fixed text and
// counters: callbacks, names and ids reach it as values.
import type { Entry } from '../core/entry.js';
import { compose, functionCall } from '../core/interceptors.js';
import { runEmit } from '../core/run-emit.js';
import { closeRun, pop, push } from '../core/run-stack.js';
import { runSync } from '../core/run-sync.js';
import { outcomeOf, takeResult, type Run } from '../core/run.js';
import { isStop } from '../core/stop.js';
import { engineOfRun } from '../engine/engine.js';
import { isPromise } from '../util/unawaited.js';

/** The loops that can be compiled: that of `emit`, and that of a synchronous tracked run of each kind. */
export type Loop = 'emit' | 'action' | 'filter';

const HELPERS = {
  functionCall,
  closeRun,
  isStop,
  isUsualObject,
  outcomeOf,
  pop,
  push,
  resumeAfter,
  runEmit,
  runSync,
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

export function compile(entries: readonly Entry[], loop: Loop, arity: number): unknown {
  const values: Record<string, unknown> = { ...HELPERS, entries };
  entries.forEach((entry, index) => {
    values[`entry${index}`] = entry;
    values[`callback${index}`] = entry.callback;
    values[`options${index}`] = entry.options;
    values[`context${index}`] = entry.options?.context;
  });
  const args = Array.from({ length: arity }, (_, index) => `arg${index}`);
  const code =
    loop === 'emit' ? emitLoop(entries, args) : syncLoop(entries, args, loop === 'filter');
  const source = `'use strict';
    const { ${Object.keys(values)} } = values;
    return function chain${serial++}${code};`;
  return new Function('values', source)(values);
}

function emitLoop(entries: readonly Entry[], args: string[]): string {
  const steps = entries.map(
    (entry, index) => `
      if (${needsLoop(entry, index)}) return runEmit(table, entries.slice(${index}), onResult, self, name, ${args});
      result = ${directCall(entry, index, args)};
      if (result !== undefined) {
        onResult(result, entry${index}, self, name, ${args});
        if (isStop(result)) return;
      }`,
  );
  return `(table, _, onResult, self, name, ${args}) { let result; ${steps.join('')} }`;
}

function syncLoop(entries: readonly Entry[], args: string[], isFilter: boolean): string {
  const isUnusual = isFilter
    ? `result === undefined || (typeof result === 'object' && !isUsualObject(run, result))`
    : `typeof result === 'object' && !isUsualObject(run, result)`;
  const steps = entries.map(
    (entry, index) => `
      if (${needsLoop(entry, index)} || registry.additions !== additions) break unrolled;
      run.entry = entry${index};
      run.index = ${index + 1};
      result = ${directCall(entry, index, args)};
      if (${isUnusual}) { outcome = returning(result); break unrolled; }
      ${isFilter ? 'args[0] = arg0 = result;' : ''}`,
  );
  return `(run) {
    const { registry, additions, self, args } = run;
    let result, outcome, isDone = false${args.map((name, index) => `, ${name} = args[${index}]`).join('')};
    push(run);
    try {
      unrolled: { ${steps.join('')} isDone = registry.additions === additions; }
    } catch (error) {
      outcome = throwing(error);
    }
    pop(run);
    if (!isDone) return outcome ? resumeAfter(run, outcome) : runSync(run);
    closeRun(run);
    return outcomeOf(run);
  };
  function returning(result) { return () => result; }
  function throwing(error) { return () => { throw error; }; }`;
}

/** The test for an entry that has options to act on, or that has changed since it was compiled. */
function needsLoop({ options }: Entry, index: number): string {
  if (options?.shouldRun || options?.argsFor) return 'true';
  return `entry${index}.options !== options${index}${options ? ` || options${index}.isRemoved` : ''}`;
}

function directCall({ options }: Entry, index: number, args: string[]): string {
  const self = options?.context === undefined ? 'self' : `context${index}`;
  return `functionCall.call(callback${index}, ${self}, ${args})`;
}

function isUsualObject(run: Run, result: unknown): boolean {
  return !isStop(result) && !(run.registry.stack.invokeSync && isPromise(result));
}

/** Shows the interceptors how a compiled call ended, and lets the core's loop do the rest. */
function resumeAfter(run: Run, outcome: () => unknown): unknown {
  const engine = engineOfRun(run);
  push(run);
  try {
    const invoke = compose(engine.resultInterceptors ?? [], outcome);
    takeResult(run, invoke(run, run.entry!, run.self, run.args));
  } catch (error) {
    const failure = engine.onThrow(run, run.entry, error);
    closeRun(run);
    throw failure;
  } finally {
    pop(run);
  }
  return runSync(run);
}
