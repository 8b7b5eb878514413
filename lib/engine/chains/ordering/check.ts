// Refuses a callback whose place would contradict the constraints of its chain.
import type { Entry } from '../../../core/entry.js';
import { codedError, show } from '../../../core/errors.js';
import type { Key } from '../../../core/names.js';
import { descriptorOf, labelOf, ownerNote } from '../../callbacks/descriptors.js';
import { graphOf, type Node } from './graph.js';

/** Throws if one of the `added` entries, which are among these, can have no place. */
export function assertOrderable(name: Key, entries: readonly Entry[], added: Entry[]): void {
  const nodes = graphOf(entries);
  for (const entry of added) {
    const conflict = nodes.has(entry) && conflictOf(nodes.get(entry)!);
    if (!conflict) continue;
    const labels = conflict
      .map((node) => descriptorOf('action', name, node.entry))
      .map((descriptor) => show(labelOf(descriptor)) + ownerNote(descriptor.owner));
    const message = `The callbacks of hook ${show(name)} cannot run in the order that they ask for: ${labels.join(' before ')}`;
    throw codedError(Error, 'ERR_HOOK_ORDER', message);
  }
}

/**
 * A path through this node that cannot be followed: a circle, or one that would swap two fixed nodes.
 * The others all had a place before, so no other path needs a look.
 */
function conflictOf(node: Node): Node[] | undefined {
  const [earlier, later] = [pathToFixed(node, 'earlier'), pathToFixed(node, 'later')];
  if (later[later.length - 1] === node) return [node, ...later];
  const path = [...earlier.reverse(), node, ...later];
  const fixed = path.filter((each) => !each.isMovable);
  const isInOrder = fixed.every(
    (each, place) => place === 0 || fixed[place - 1].index < each.index,
  );
  return isInOrder ? undefined : path;
}

/** The path through movable nodes to the fixed node that limits `start` most, or back to `start`. */
function pathToFixed(start: Node, side: 'earlier' | 'later'): Node[] {
  const cameFrom = new Map<Node, Node>();
  function pathTo(end: Node | undefined): Node[] {
    const path: Node[] = [];
    for (let node = end; node && node !== start; node = cameFrom.get(node)) path.push(node);
    return path.reverse();
  }
  const isStricter = (node: Node, other: Node): boolean =>
    side === 'later' ? node.index < other.index : node.index > other.index;
  let limit: Node | undefined;
  const queue = [start];
  for (const node of queue) {
    for (const next of node[side]) {
      if (next === start) return [...pathTo(node), start];
      if (cameFrom.has(next)) continue;
      cameFrom.set(next, node);
      if (next.isMovable) queue.push(next);
      else if (!limit || isStricter(next, limit)) limit = next;
    }
  }
  return pathTo(limit);
}
