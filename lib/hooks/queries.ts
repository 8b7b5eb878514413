// Questions about a core. Those with `which` take their caller's whole argument list,
// to tell a missing name from an `undefined` one.
import type { Registry } from '../core/core.js';
import { descriptorOf, type Descriptor } from '../features/descriptors.js';
import type { Entry } from '../core/entry.js';
import { checkedKey, type Key } from '../core/names.js';
import { toCallableOrId } from '../features/long-chains/search.js';
import { selectNames } from './removing.js';

export function findCallback(
  registry: Registry,
  name: unknown,
  callbackOrId: unknown,
): number | boolean {
  const lineup = registry.lineupOf(checkedKey(name));
  if (callbackOrId === undefined) return lineup !== undefined;
  const handle = toCallableOrId(callbackOrId, name);
  return lineup?.findFirst(handle)?.priority ?? false;
}

/** For one name, what a run of it calls. For all, each callback once, under its own name. */
export function describeCallbacks(registry: Registry, which: unknown[]): Descriptor[] {
  const { table, kind } = registry;
  const entriesOf = (name: Key): readonly Entry[] => {
    if (!table.merges) return table.list(name);
    return which.length > 0
      ? (registry.lineupOf(name)?.entries ?? [])
      : registry.merger().ownEntries(name);
  };
  return selectNames(table, which).flatMap((name) =>
    entriesOf(name).map((entry) => descriptorOf(kind, name, entry)),
  );
}

export function countRuns({ hooks, core }: Registry, name: unknown): number {
  const hook = hooks.get(checkedKey(name));
  return hook && core.countRuns ? hook.runs : 0;
}

export function forgetCounts({ hooks }: Registry): void {
  for (const hook of hooks.values()) {
    hook.runs = 0;
    if (hook.pending === 0 && !hook.settings) hooks.delete(hook.name);
  }
}

export function isRunning(registry: Registry, which: unknown[]): boolean {
  const name = which.length > 0 ? checkedKey(which[0]) : undefined;
  const pending = (name === undefined ? registry : registry.hooks.get(name))?.pending ?? 0;
  // With a context, another caller's runs do not count.
  return (
    (pending > 0 && !registry.core.asyncContext) ||
    registry.core.frames.innermost(registry.kind, name) !== undefined
  );
}
