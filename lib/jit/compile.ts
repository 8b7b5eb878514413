// Unrolls a run loop over one chain, so that V8 can inline each callback. The source is made of fixed
// text and counters only: callbacks, names and ids reach it as values.
import type { Chain } from '../core/chain.js';
import type { Callable, Entry } from '../core/entry.js';
import type { Loop } from '../core/jit-slot.js';
import { emitOnTerms, endsEmit } from '../core/run-emit.js';
import { isNextValue, startRun, walk } from '../core/run-sync.js';
import type { Table } from '../core/table.js';

/** Compiled code does what the loops do by calling what they call. */
const HELPERS = {
  call: Function.prototype.call,
  emitOnTerms,
  endsEmit,
  isNextValue,
  startRun,
  walk,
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

export function compile(chain: Chain, loop: Loop, arity: number, table: Table): Callable {
  const entries = chain.entries.slice();
  const values: Record<string, unknown> = {
    ...HELPERS,
    entries,
    table,
    key: chain.name,
    registry: table.registry,
    state: chain.compiled,
  };
  entries.forEach((entry, index) => {
    values[`entry${index}`] = entry;
    values[`callback${index}`] = entry.callback;
    values[`context${index}`] = entry.registration?.context;
  });
  const args = Array.from({ length: arity }, (_, index) => `arg${index}`);
  const code =
    loop === 'emit' ? emitLoop(entries, args) : trackedLoop(entries, args, loop === 'filter');
  const source = `'use strict';
    const { ${Object.keys(values)} } = values;
    return function chain${serial++}${code};`;
  return new Function('values', source)(values) as Callable;
}

/** The loop of `runEmit`. */
function emitLoop(entries: Entry[], args: string[]): string {
  const steps = entries.map(
    (entry, index) => `
      result = ${simpleCall(entry, index, args) ?? `emitOnTerms(entry${index}, runner, key, ${args})`};
      if (result !== undefined && endsEmit(result, table, entry${index}, runner, name, ${args})) return;`,
  );
  return `(runner, name, ${args}) { let result; ${steps.join('')} }`;
}

/** The loop of `walk`, which takes over after a failure or a change to the chain. */
function trackedLoop(entries: Entry[], args: string[], isPipeline: boolean): string {
  const steps = entries.map((entry, index) => {
    const call = simpleCall(entry, index, args);
    const isUsual = isPipeline
      ? `(typeof result !== 'object' ? result !== undefined : isNextValue(result))`
      : `typeof result !== 'object'`;
    const unusually = (result: string): string =>
      `if ((run = startRun(registry, frame, key, runner, ${args})).take(${result})) return run.args[0];
       ${isPipeline ? 'arg0 = run.args[0];' : ''}`;
    const step = call
      ? `result = ${call}; if (${isUsual}) { ${isPipeline ? 'arg0 = result;' : ''} } else { ${unusually('result')} }`
      : unusually('run.call()');
    return `frame.entry = entry${index}; ${step} if (state.isStale) break unrolled;\n`;
  });
  return `(frame, runner, ${args}) {
    let result, run;
    try {
      unrolled: { ${steps.join('')} return ${isPipeline ? 'arg0' : ''}; }
    } catch (error) {
      startRun(registry, frame, key, runner, ${args}).fail(error);
    }
    return walk(registry, frame, key, entries, entries.indexOf(frame.entry) + 1, runner, ${args});
  }`;
}

function simpleCall({ registration }: Entry, index: number, args: string[]): string | undefined {
  if (registration !== undefined && !registration.isSimple) return undefined;
  const self = registration?.context === undefined ? 'runner' : `context${index}`;
  return `call.call(callback${index}, ${self}, ${args})`;
}
