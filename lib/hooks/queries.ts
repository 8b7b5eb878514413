// Questions about a core. Those with `which` take their caller's whole argument list,
// to tell a missing name from an `undefined` one.
import { toHandle } from '../core/callback.js';
import type { Registry } from '../core/core.js';
import { descriptorOf, type Descriptor } from '../core/descriptor.js';
import { checkedKey } from '../core/names.js';
import { selectNames } from './callbacks.js';

export function findCallback(
  { table }: Registry,
  name: unknown,
  callbackOrId: unknown,
): number | boolean {
  const key = checkedKey(name);
  if (callbackOrId === undefined) return table.find(key) !== undefined;
  const handle = toHandle(callbackOrId, key);
  return table.find(key)?.findFirst(handle)?.priority ?? false;
}

export function describeCallbacks({ table, kind }: Registry, which: unknown[]): Descriptor[] {
  return selectNames(table, which).flatMap((name) =>
    table.list(name).map((entry) => descriptorOf(kind, name, entry)),
  );
}

export function countRuns({ hooks, core }: Registry, name: unknown): number {
  const hook = hooks.get(checkedKey(name));
  return hook && core.countRuns ? hook.runs : 0;
}

export function forgetCounts({ hooks }: Registry): void {
  for (const hook of hooks.values()) {
    hook.runs = 0;
    if (hook.pending === 0) hooks.delete(hook.name);
  }
}

export function isRunning(registry: Registry, which: unknown[]): boolean {
  const name = which.length > 0 ? checkedKey(which[0]) : undefined;
  const pending = (name === undefined ? registry : registry.hooks.get(name))?.pending ?? 0;
  return pending > 0 || registry.core.frames.innermost(registry.kind, name) !== undefined;
}
