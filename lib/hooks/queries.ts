// Read-only questions about a core. Those with `which` take their caller's whole argument list,
// to tell a missing name from an `undefined` one.
import { toHandle } from '../core/callback.js';
import type { Core, Frame } from '../core/core.js';
import { checkedKey, type Key, type Kind } from '../core/names.js';
import { findAll, type Table } from '../core/table.js';
import { descriptorOf, type Descriptor } from './descriptor.js';
import { selectNames } from './registry.js';

export function findCallback(table: Table, name: unknown, callbackOrId: unknown): number | boolean {
  const key = checkedKey(name);
  if (callbackOrId === undefined) return table.size(key) > 0;
  return findAll(table, key, { handle: toHandle(callbackOrId, key) })[0]?.priority ?? false;
}

export function describeCallbacks(core: Core, kind: Kind, which: unknown[]): Descriptor[] {
  return selectNames(core[kind], which).flatMap((name) =>
    core[kind].list(name).map((entry) => descriptorOf(kind, name, entry)),
  );
}

export function countRuns(core: Core, kind: Kind, name: unknown): number {
  return core.counts[kind][checkedKey(name)]?.runs ?? 0;
}

export function isRunning(core: Core, kind: Kind, which: unknown[]): boolean {
  const key = which.length > 0 ? checkedKey(which[0]) : undefined;
  return [...openFrames(core), ...core.pending].some(
    (frame) => frame?.kind === kind && (key === undefined || frame.name === key),
  );
}

export function innermostRun(core: Core, kind?: Kind): Key | undefined {
  return openFrames(core).findLast((frame) => kind === undefined || frame.kind === kind)?.name;
}

function openFrames(core: Core): Frame[] {
  return core.stack.slice(0, core.depth);
}
