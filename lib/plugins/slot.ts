// A registered plugin, and who requires whom.
import { codedError, show } from '../core/errors.js';
import type { ScopeOwner } from '../hooks/scope.js';
import type { Operation } from './operation.js';
import type { Plugin } from './plugin.js';
import type { Task } from './task.js';

/**
 * What `Plugins` keeps under one name, while a reload replaces the version in it.
 *
 * Operations on the plugin form a queue, in which each waits for the one before. A cascade also
 * changes the plugin, but skips the queue, where an operation may be waiting for that cascade.
 * So every change takes the lock.
 */
export class Slot {
  isActive = false;
  /** While it stops, no other plugin may come to need it. */
  isStopping = false;
  /** Owns its callbacks, from the start of `setup` until the plugin stops. */
  owner: ScopeOwner | undefined = undefined;
  /** Owns the callbacks of a new version during a reload. */
  staged: ScopeOwner | undefined = undefined;
  /** The plugins that it keeps active, for as long as it has an owner. */
  needs: readonly string[] = [];
  /** Higher for a plugin that started later. */
  startNumber = 0;
  /** The end of the queue, if there is one, and what to call when the queue grows. */
  last: Operation | undefined = undefined;
  onQueued: (() => void) | undefined = undefined;
  lock: Task | undefined = undefined;

  constructor(
    readonly name: string,
    public plugin: Plugin,
  ) {}

  switchOff(): void {
    const owners = [this.owner, this.staged];
    this.isActive = false;
    this.owner = this.staged = undefined;
    this.needs = [];
    for (const owner of owners) owner?.dispose();
  }
}

export type Slots = ReadonlyMap<string, Slot>;

/** Throws unless all that a plugin requires, directly or not, is registered and has no circle. */
export function assertRequirements(slots: Slots, plugin: Plugin): void {
  const checked = new Set<string>();
  function visit(path: string[], requires: readonly string[]): void {
    for (const name of requires) {
      if (path.includes(name)) {
        const circle = [...path.slice(path.indexOf(name)), name].map(show).join(' -> ');
        throw codedError(Error, 'ERR_PLUGIN_CYCLE', `Plugins require one another: ${circle}`);
      }
      const slot = slots.get(name);
      if (!slot) {
        const message = `The plugin ${show(path[path.length - 1])} requires ${show(name)}, which is not registered`;
        throw codedError(Error, 'ERR_PLUGIN_MISSING', message);
      }
      if (!checked.has(name))
        visit([...path, name], [...(slot.plugin.requires ?? []), ...slot.needs]);
      checked.add(name);
    }
  }
  visit([plugin.name], plugin.requires ?? []);
}

/** The plugins that need this one, directly or not, the last started first. */
export function dependentsOf(slots: Slots, slot: Slot): Slot[] {
  const found = new Set([slot]);
  for (const { name } of found)
    for (const other of slots.values()) if (other.needs.includes(name)) found.add(other);
  return [...found].slice(1).sort((a, b) => b.startNumber - a.startNumber);
}

export function inUse({ name }: Slot, dependents: Slot[]): Error {
  const message = `The plugin ${show(name)} is required by ${dependents.map((each) => show(each.name)).join(', ')}. Deactivate those first, or pass { cascade: true }`;
  return codedError(Error, 'ERR_PLUGIN_IN_USE', message);
}
