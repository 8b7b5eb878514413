// Walks the graph of `requires`. No walk is recursive, since a chain may be thousands long.
import { codedError, show } from '../core/errors.js';
import type { Plugin } from './plugin.js';
import type { Slot } from './slot.js';

/** How many dependents a message names. */
const MOST_NAMED = 20;

/**
 * Throws unless all that `plugin` requires, directly or not, is registered and has no circle.
 * `valid` has the plugins that passed before. They are skipped, and those that pass now are added.
 */
export function assertRequirements(
  slots: ReadonlyMap<string, Slot>,
  root: Slot,
  plugin: Plugin,
  valid: WeakSet<Slot>,
): void {
  const added = (plugin.requires ?? []).filter((name) => !root.needs.has(slots.get(name)!));
  const path = [{ slot: root, names: added.values() }];
  const onPath = new Set([root]);
  while (path.length > 0) {
    const { slot, names } = path[path.length - 1]!;
    const name = names.next().value;
    if (name === undefined) {
      if (slot !== root) valid.add(slot);
      onPath.delete(slot);
      path.pop();
      continue;
    }
    const required = slots.get(name);
    if (!required) {
      const message = `The plugin ${show(slot.name)} requires ${show(name)}, which is not registered`;
      throw codedError(Error, 'ERR_PLUGIN_MISSING', message);
    }
    if (onPath.has(required)) {
      const visited = [...onPath, required];
      const circle = quotedNames(visited.slice(visited.indexOf(required))).join(' -> ');
      throw codedError(Error, 'ERR_PLUGIN_CYCLE', `Plugins require one another: ${circle}`);
    }
    // An active plugin has all that it requires, and leads back to the root only through a dependent.
    if (valid.has(required) || (required.isActive && root.dependents.size === 0)) continue;
    // During a reload, `needs` has the requirements of the new version too.
    const next = [...(required.plugin.requires ?? []), ...[...required.needs].map(nameOf)];
    path.push({ slot: required, names: next.values() });
    onPath.add(required);
  }
}

/** What a cascade has to stop. A dependent that is already stopping sees to its own dependents. */
export function dependentsToStop(slot: Slot): Slot[] {
  return dependentsOf(slot, (each) => each === slot || !each.isStopping);
}

export function inUseError(slot: Slot): Error {
  const dependents = dependentsOf(slot, (_, count) => count <= MOST_NAMED);
  const names = quotedNames(dependents.slice(0, MOST_NAMED)).join(', ');
  const more = dependents.length > MOST_NAMED ? ' and others' : '';
  const message = `The plugin ${show(slot.name)} is required by ${names}${more}. Deactivate those first, or pass { cascade: true }`;
  return codedError(Error, 'ERR_PLUGIN_IN_USE', message);
}

/** The plugins that need this one, directly or not, the last started first. */
function dependentsOf(slot: Slot, follows: (slot: Slot, countSoFar: number) => boolean): Slot[] {
  const found = new Set([slot]);
  for (const each of found)
    if (follows(each, found.size - 1)) for (const next of each.dependents) found.add(next);
  return [...found].slice(1).sort((a, b) => b.startNumber - a.startNumber);
}

const nameOf = ({ name }: Slot): string => name;
const quotedNames = (slots: Slot[]): string[] => slots.map(nameOf).map(show);
