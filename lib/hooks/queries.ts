// Questions about callbacks and runs. Those with `which` take their caller's whole argument list,
// to tell a missing name from an `undefined` one.
import type { Entry } from '../core/entry.js';
import { checkedKey, type Key } from '../core/names.js';
import { descriptorOf, type Descriptor } from '../engine/callbacks/descriptors.js';
import { selectNames } from '../engine/callbacks/removing.js';
import { inRunOrder } from '../engine/chains/ordering/arrange.js';
import { resolve } from '../engine/chains/resolver.js';
import { findFirst, toCallableOrId } from '../engine/chains/search.js';
import type { Registry } from '../engine/engine.js';
import { currentRun } from '../engine/runs/current.js';

export function findCallback(
  registry: Registry,
  name: unknown,
  callbackOrId: unknown,
): number | boolean {
  const chain = resolve(registry, checkedKey(name));
  if (callbackOrId === undefined) return chain !== undefined;
  return findFirst(chain, toCallableOrId(callbackOrId, name))?.priority ?? false;
}

/** For one name, what a run of it calls. For all, each callback once, under its own name. */
export function describeCallbacks(registry: Registry, which: unknown[]): Descriptor[] {
  const { table, kind } = registry;
  const entriesToShow = (name: Key): readonly Entry[] =>
    which.length > 0 ? (resolve(registry, name)?.entries ?? []) : inRunOrder(table, name);
  return selectNames(table, which).flatMap((name) =>
    entriesToShow(name).map((entry) => descriptorOf(kind, name, entry)),
  );
}

export function isRunning({ counts, kind, engine }: Registry, which: unknown[]): boolean {
  const name = which.length > 0 ? checkedKey(which[0]) : undefined;
  // With an async context, another caller's runs do not count.
  if (!engine.carriedStep && counts.isPending(name)) return true;
  return currentRun(engine, kind, name) !== undefined;
}
