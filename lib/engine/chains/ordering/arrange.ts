// Puts each callback that states a constraint where it has to be, moving it no further than it must.
import type { Callable, Entry, EntryOptions } from '../../../core/entry.js';
import type { Key } from '../../../core/names.js';
import { entriesOf } from '../../../core/table.js';
import type { Table } from '../../table.js';
import type { StandIn } from '../stand-ins.js';
import { graphOf, type Node } from './graph.js';

/** Stands in for an entry that has moved to a place with another priority. */
class MovedEntry implements StandIn {
  constructor(
    readonly original: Entry,
    readonly priority: number,
  ) {}

  get callback(): Callable {
    return this.original.callback;
  }

  get options(): EntryOptions | undefined {
    return this.original.options;
  }
}

/** The entries of that name alone, in run order. It changes nothing, so a clone can be asked too. */
export function inRunOrder(table: Table, name: Key): readonly Entry[] {
  const entries = entriesOf(table, name);
  return table.specialCount > 0 ? arrange(entries) : entries;
}

/** The entries in run order. */
export function arrange(entries: readonly Entry[]): Entry[] {
  const movable = [...graphOf(entries).values()].filter((node) => node.isMovable);
  // Each entry gets a position on a line. The gaps are so wide that all movable entries fit beside
  // any other, one step apart, and are still nearer to it than to its neighbour.
  const gap = 8 * (movable.length + 1);
  const positions = entries.map((_, index) => index * gap);
  const positionOf = (node: Node): number => positions[node.index];
  const moveBefore = (node: Node, limits: number[]): number =>
    (positions[node.index] = limits.reduce((a, b) => Math.min(a, b - 1), positionOf(node)));
  const moveAfter = (node: Node, limits: number[]): number =>
    (positions[node.index] = limits.reduce((a, b) => Math.max(a, b + 1), positionOf(node)));

  // First each moves past its own targets, once those have moved.
  for (const node of sorted(movable, ({ before, after }) => [...before, ...after])) {
    moveBefore(node, node.before.map(positionOf));
    moveAfter(node, node.after.map(positionOf));
  }
  // Some may now be in the way of others. Pull each back in front of the fixed entries that must
  // follow it, directly or not, and then push each behind all that must precede it.
  const inOrder = sorted(movable, (node) => node.earlier);
  const latest = new Map<Node, number>();
  for (const node of [...inOrder].reverse()) {
    const limits = node.later.map((next) =>
      next.isMovable ? latest.get(next)! : positionOf(next),
    );
    latest.set(node, limits.reduce((a, b) => Math.min(a, b), Infinity) - 1);
    moveBefore(node, limits);
  }
  for (const node of inOrder) moveAfter(node, node.earlier.map(positionOf));

  return [...entries.keys()]
    .sort((a, b) => positions[a] - positions[b])
    .map((index) => {
      const entry = entries[index];
      const { priority } = entries[Math.round(positions[index] / gap)];
      return priority === entry.priority ? entry : new MovedEntry(entry, priority);
    });
}

/** Each node after the movable nodes that it needs. Those that need one another come last. */
function sorted(nodes: Node[], needsOf: (node: Node) => Node[]): Node[] {
  const neededBy = new Map(nodes.map((node) => [node, [] as Node[]]));
  const missing = new Map<Node, number>();
  for (const node of nodes) {
    const needs = needsOf(node).filter((need) => need.isMovable);
    missing.set(node, needs.length);
    for (const need of needs) neededBy.get(need)!.push(node);
  }
  const ready = new Set(nodes.filter((node) => missing.get(node) === 0));
  for (const node of ready) {
    for (const next of neededBy.get(node)!) {
      missing.set(next, missing.get(next)! - 1);
      if (missing.get(next) === 0) ready.add(next);
    }
  }
  return [...new Set([...ready, ...nodes])];
}
