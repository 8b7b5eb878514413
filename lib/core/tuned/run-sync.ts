// Synchronous tracked runs that allocate nothing, for as long as nothing observes the run and its
// chain stays as it is. Otherwise they hand over to `../run-sync.ts`, which defines the behaviour.
import type { Core, Tally } from '../core.js';
import { jit } from '../jit/slot.js';
import type { Key, Kind } from '../names.js';
import { resume } from '../resume.js';
import * as general from '../run-sync.js';
import { endsRun, finalValue, isStop, type Runner } from '../stop.js';
import type { Chain } from './chain.js';
import { Plan } from './plan.js';
import type { TunedTable } from './table.js';

// A callback may lack or shadow `call`.
const { call } = Function.prototype;

export function runActions(core: Core, name: Key, runner: Runner, ...args: unknown[]): boolean {
  const table = core.action as TunedTable;
  if (core.supervisor !== undefined || table.hasObservers())
    return general.runActions(core, name, runner, ...args);
  const chain = table.find(name);
  if (chain === undefined) {
    tallyOf(core, 'action', name).runs++;
    return false;
  }
  const plan = chain.plan ?? makePlan(core, 'action', chain);
  const depth = core.enter(plan.frame);
  try {
    plan.tally.runs++;
    const compiled = jit.forTrackedRun?.(plan, args.length, core);
    if (compiled !== undefined) {
      compiled(runner, ...args);
      return true;
    }
    let step = plan.first;
    for (; ; step = step.next) {
      const result: unknown = Reflect.apply(step.run, runner, args);
      if (result !== undefined && endsRun(result, runner, name, ...args)) return true;
      if (step.next === undefined) break;
    }
    if (plan.isStale) resume(core, plan.frame, plan.entries, step.index, runner, ...args);
    return true;
  } finally {
    core.depth = depth;
  }
}

export function runFilters(
  core: Core,
  name: Key,
  runner: Runner,
  value?: unknown,
  ...args: unknown[]
): unknown {
  const table = core.filter as TunedTable;
  if (core.supervisor !== undefined || table.hasObservers())
    return general.runFilters(core, name, runner, value, ...args);
  const chain = table.find(name);
  if (chain === undefined) {
    tallyOf(core, 'filter', name).runs++;
    return value;
  }
  const plan = chain.plan ?? makePlan(core, 'filter', chain);
  const depth = core.enter(plan.frame);
  try {
    plan.tally.runs++;
    const compiled = jit.forTrackedRun?.(plan, args.length, core);
    if (compiled !== undefined) return compiled(runner, value, ...args);
    let step = plan.first;
    for (; ; step = step.next) {
      const result: unknown = call.call(step.run, runner, value, ...args);
      if (isStop(result)) return finalValue(result, value);
      value = result;
      if (step.next === undefined) break;
    }
    return plan.isStale
      ? resume(core, plan.frame, plan.entries, step.index, runner, value, ...args)
      : value;
  } finally {
    core.depth = depth;
  }
}

function makePlan(core: Core, kind: Kind, chain: Chain): Plan {
  const { name } = chain;
  return (chain.plan = new Plan(chain.list(), { kind, name }, tallyOf(core, kind, name)));
}

/** Where counts are off, a tally that nothing reads, which saves each run a check. */
function tallyOf(core: Core, kind: Kind, name: Key): Tally {
  return core.countRuns ? (core.tallies[kind][name] ??= { runs: 0 }) : { runs: 0 };
}
