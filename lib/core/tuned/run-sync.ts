// Synchronous tracked runs that allocate nothing, for as long as nothing observes the run and its
// chain stays as it is. Otherwise they hand over to `../run-sync.ts`, which defines the behaviour.
import type { Callable } from '../callback.js';
import type { Core } from '../core.js';
import { jit } from '../jit/slot.js';
import type { Key, Kind } from '../names.js';
import { resume } from '../resume.js';
import { tallyOf } from '../run.js';
import * as general from '../run-sync.js';
import { endsRun, finalValue, isStopIfAny, type Runner } from '../stop.js';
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
  const compiled = plan.arity === args.length ? plan.compiled : compile(core, plan, args.length);
  if (compiled !== undefined) compiled(runner, ...args);
  else walkActions(core, plan, runner, ...args);
  return true;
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
  const compiled = plan.arity === args.length ? plan.compiled : compile(core, plan, args.length);
  return compiled !== undefined
    ? compiled(runner, value, ...args)
    : walkFilters(core, plan, runner, value, ...args);
}

function walkActions(core: Core, plan: Plan, runner: Runner, ...args: unknown[]): void {
  const depth = core.enter(plan.frame);
  try {
    plan.tally.runs++;
    let step = plan.first;
    for (; ; step = step.next) {
      const result: unknown = Reflect.apply(step.run, runner, args);
      if (result !== undefined && endsRun(result, runner, plan.frame.name, ...args)) return;
      if (step.next === undefined) break;
    }
    if (plan.isStale) resume(core, plan, step.index, undefined, runner, ...args);
  } finally {
    core.depth = depth;
  }
}

function walkFilters(
  core: Core,
  plan: Plan,
  runner: Runner,
  value: unknown,
  ...args: unknown[]
): unknown {
  const depth = core.enter(plan.frame);
  try {
    plan.tally.runs++;
    let step = plan.first;
    for (; ; step = step.next) {
      const result: unknown = call.call(step.run, runner, value, ...args);
      if (isStopIfAny(result)) return finalValue(result, value);
      value = result;
      if (step.next === undefined) break;
    }
    return plan.isStale ? resume(core, plan, step.index, value, runner, value, ...args) : value;
  } finally {
    core.depth = depth;
  }
}

function makePlan(core: Core, kind: Kind, chain: Chain): Plan {
  const { name } = chain;
  return (chain.plan = new Plan(chain.list(), { kind, name }, tallyOf(core, kind, name)));
}

function compile(core: Core, plan: Plan, arity: number): Callable | undefined {
  const compiled = jit.forTrackedRun?.(plan, arity, core);
  if (compiled !== undefined) {
    plan.compiled = compiled;
    plan.arity = arity;
  }
  return compiled;
}
