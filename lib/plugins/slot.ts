// A registered plugin, and who requires whom.
import { codedError, show } from '../core/errors.js';
import type { Operation } from './operation.js';
import type { Plugin } from './plugin.js';
import type { ScopeOwner } from '../hooks/scope.js';
import type { Task } from './task.js';

export class Slot {
  isActive = false;
  /** While it stops, no other plugin may come to need it. */
  isStopping = false;
  /** Present from the start of `setup` until the plugin stops, and for a new version while it reloads. */
  owner: ScopeOwner | undefined = undefined;
  staged: ScopeOwner | undefined = undefined;
  /** The plugins that it keeps active, for as long as it has an owner. */
  needs: readonly string[] = [];
  /** Higher for a plugin that started later. */
  startNumber = 0;
  /** The last operation asked for, and what to call when there is another. */
  last: Operation | undefined = undefined;
  onAsked: (() => void) | undefined = undefined;
  /** The step that is changing it. A cascade waits only for this, and so never for an operation that waits for the cascade. */
  step: Task | undefined = undefined;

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
