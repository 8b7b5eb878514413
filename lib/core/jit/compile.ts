// Turns a chain into straight-line code, in which V8 can inline each callback. The source is made of
// fixed text and counters only: callbacks, names and ids reach it as values.
import type { Callable } from '../callback.js';
import type { Core } from '../core.js';
import type { Entry } from '../entry.js';
import { resume } from '../resume.js';
import { endsRun, finalValue, isStop } from '../stop.js';
import type { Snapshot } from './slot.js';

// V8 shares type feedback between equal sources, which would undo the inlining.
let serial = 0;

export function canGenerateCode(): boolean {
  try {
    return new Function('return true')() === true;
  } catch {
    return false;
  }
}

/** The loop of `emit`, unrolled. */
export function compileEmit(entries: readonly Entry[], arity: number): Callable {
  const args = argumentList(arity);
  return generate(entries, `runner, name${args}`, { endsRun }, (index) => actionStep(index, args));
}

/** The loop of a synchronous tracked run, unrolled. */
export function compileTrackedRun(snapshot: Snapshot, arity: number, core: Core): Callable {
  const { frame, entries } = snapshot;
  const scope = {
    endsRun,
    finalValue,
    isStop,
    resume,
    core,
    snapshot,
    frame,
    entries,
    name: frame.name,
  };
  const args = (frame.kind === 'filter' ? ', value' : '') + argumentList(arity);
  const step = frame.kind === 'filter' ? filterStep : actionStep;
  return generate(
    entries,
    `runner${args}`,
    scope,
    (index) => `${step(index, args)}
      if (snapshot.isStale) return resume(core, frame, entries, ${index}, runner${args});`,
  );
}

function actionStep(index: number, args: string): string {
  return `result = call.call(run${index}, runner${args});
    if (result !== undefined && endsRun(result, runner, name${args})) return;`;
}

function filterStep(index: number, args: string): string {
  return `result = call.call(run${index}, runner${args});
    if (isStop(result)) return finalValue(result, value);
    value = result;`;
}

function argumentList(arity: number): string {
  return Array.from({ length: arity }, (_, index) => `, arg${index}`).join('');
}

function generate(
  entries: readonly Entry[],
  parameters: string,
  scope: Record<string, unknown>,
  step: (index: number) => string,
): Callable {
  const values: Record<string, unknown> = { ...scope, call: Function.prototype.call };
  entries.forEach(({ run }, index) => (values[`run${index}`] = run));
  const source = `'use strict';
    const { ${Object.keys(values).join(', ')} } = values;
    return function chain${serial++}(${parameters}) {
      let result;
      ${entries.map((_, index) => step(index)).join('\n')}
      return result;
    };`;
  return new Function('values', source)(values) as Callable;
}
