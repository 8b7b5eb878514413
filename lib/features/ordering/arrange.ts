// Puts the callbacks that state `before` or `after` where they have to be.
import type { Entry } from '../../core/entry.js';
import { moves, type Node, type OrderGraph } from './graph.js';

/** The entries in run order. One that takes another priority is a stand-in with the same claim. */
export function arrange(entries: readonly Entry[], graph: OrderGraph): Entry[] {
  const movers = [...graph.nodes.values()].filter(moves);
  // The entries stand so far apart that all movers fit beside any of them, a step from one another.
  const spacing = 8 * (movers.length + 1);
  const places = new Map(entries.map((entry, index) => [entry, index * spacing]));
  const placeOf = (node: Node): number => places.get(node.entry)!;
  const targetsOf = targetFinder(graph, placeOf);
  const stated = new Map(
    movers.map((node) => [
      node,
      { before: targetsOf(node, node.before), after: targetsOf(node, node.after) },
    ]),
  );
  const [earlier, later] = [new Links(), new Links()];
  for (const [node, { before, after }] of stated) {
    for (const [first, second] of [
      ...before.map((other) => [node, other]),
      ...after.map((other) => [other, node]),
    ]) {
      later.add(first, second);
      earlier.add(second, first);
    }
  }
  const placeAfter = (node: Node, others: Node[]): unknown =>
    places.set(
      node.entry,
      others.reduce((place, other) => Math.max(place, placeOf(other) + 1), placeOf(node)),
    );

  // First each goes only as far as what it states, once its targets have.
  for (const node of sorted(movers, (each) => [
    ...stated.get(each)!.before,
    ...stated.get(each)!.after,
  ])) {
    const { before, after } = stated.get(node)!;
    places.set(
      node.entry,
      before.reduce((place, other) => Math.min(place, placeOf(other) - 1), placeOf(node)),
    );
    placeAfter(node, after);
  }
  // Then those that are still in the way of others give in: back from what is fixed, and on from there.
  const inOrder = sorted(movers, (node) => earlier.of(node));
  const limits = new Map<Node, number>();
  for (const node of [...inOrder].reverse()) {
    const limitOf = (other: Node): number => (moves(other) ? limits.get(other)! : placeOf(other));
    limits.set(
      node,
      later.of(node).reduce((limit, other) => Math.min(limit, limitOf(other) - 1), Infinity),
    );
    places.set(node.entry, Math.min(placeOf(node), limits.get(node)!));
  }
  for (const node of inOrder) placeAfter(node, earlier.of(node));

  return [...entries]
    .sort((a, b) => places.get(a)! - places.get(b)!)
    .map((entry) => {
      const { priority } = entries[Math.round(places.get(entry)! / spacing)];
      return priority === entry.priority
        ? entry
        : { callback: entry.callback, priority, claim: entry.claim };
    });
}

class Links {
  private readonly lists = new Map<Node, Node[]>();

  add(from: Node, to: Node): void {
    if (!this.lists.has(from)) this.lists.set(from, []);
    this.lists.get(from)!.push(to);
  }

  of(node: Node): Node[] {
    return this.lists.get(node) ?? [];
  }
}

/** Of the fixed callbacks with a label, only the first and the last matter, however many an owner has. */
function targetFinder(
  graph: OrderGraph,
  placeOf: (node: Node) => number,
): (node: Node, labels: string[]) => Node[] {
  const known = new Map<string, Node[]>();
  function targetsOf(label: string): Node[] {
    if (!known.has(label)) {
      const all = [...(graph.index.labels.get(label) ?? [])];
      const fixed = all.filter((node) => !moves(node)).sort((a, b) => placeOf(a) - placeOf(b));
      known.set(label, [...all.filter(moves), ...fixed.slice(0, 1), ...fixed.slice(1).slice(-1)]);
    }
    return known.get(label)!;
  }
  return (node, labels) => labels.flatMap(targetsOf).filter((other) => other !== node);
}

/** The movers, each after the movers that it needs. Those that need one another come last. */
function sorted(movers: Node[], needsOf: (node: Node) => Node[]): Node[] {
  const neededBy = new Links();
  const missing = new Map<Node, number>();
  for (const node of movers) {
    const needs = needsOf(node).filter(moves);
    missing.set(node, needs.length);
    for (const need of needs) neededBy.add(need, node);
  }
  const ready = new Set(movers.filter((node) => missing.get(node) === 0));
  for (const node of ready) {
    for (const next of neededBy.of(node)) {
      if (missing.set(next, missing.get(next)! - 1).get(next) === 0) ready.add(next);
    }
  }
  return [...new Set([...ready, ...movers])];
}
