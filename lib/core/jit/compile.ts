// Turns a chain into straight-line code, in which V8 can inline each callback. The source is made of
// fixed text and counters only: callbacks, names and ids reach it as values.
import type { Callable } from '../callback.js';
import type { Core } from '../core.js';
import type { Entry } from '../entry.js';
import { resume } from '../resume.js';
import { endsRun, isStopIfAny, ON_RESULT, type Runner } from '../stop.js';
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
  const steps = entries.map(
    (_, index) => `
      result = call.call(run${index}, runner${args});
      if (result !== undefined && endsRun(result, runner, name${args})) return;`,
  );
  return generate(entries, { endsRun }, `runner, name${args}`, steps.join(''));
}

/** A synchronous tracked run, unrolled. Whatever is out of the ordinary goes to `resume`. */
export function compileTrackedRun(snapshot: Snapshot, arity: number, core: Core): Callable {
  const { frame, tally, entries } = snapshot;
  const isFilter = frame.kind === 'filter';
  const args = (isFilter ? ', value' : '') + argumentList(arity);
  const isUnusual = isFilter
    ? 'isStopIfAny(result)'
    : 'result !== undefined && matters(result, runner)';
  // All steps share one exit, which keeps the code short enough for V8 to inline it whole.
  const steps = entries.map(
    (_, index) => `
      result = call.call(run${index}, runner${args});
      if (${isUnusual} || snapshot.isStale) { index = ${index}; break ordinary; }
      ${isFilter ? 'value = result;' : ''}`,
  );
  const body = `
    const depth = core.enter(frame);
    try {
      tally.runs++;
      let index;
      ordinary: { ${steps.join('')} return result; }
      return resume(core, snapshot, index, result, runner${args});
    } finally {
      core.depth = depth;
    }`;
  return generate(
    entries,
    { core, snapshot, frame, tally, isStopIfAny, matters, resume },
    `runner${args}`,
    body,
  );
}

function matters(result: unknown, runner: Runner): boolean {
  return isStopIfAny(result) || runner[ON_RESULT] !== undefined;
}

function argumentList(arity: number): string {
  return Array.from({ length: arity }, (_, index) => `, arg${index}`).join('');
}

function generate(
  entries: readonly Entry[],
  scope: Record<string, unknown>,
  parameters: string,
  body: string,
): Callable {
  const values: Record<string, unknown> = { ...scope, call: Function.prototype.call };
  entries.forEach(({ run }, index) => (values[`run${index}`] = run));
  const source = `'use strict';
    const { ${Object.keys(values).join(', ')} } = values;
    return function chain${serial++}(${parameters}) { let result; ${body} };`;
  return new Function('values', source)(values) as Callable;
}
