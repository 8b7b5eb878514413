// Ordering by name: the `before` and `after` options, which are called constraints. This file turns
// those of one chain into a graph. `check.ts` refuses an add that makes them impossible, and
// `arrange.ts` works out the order. The graph is built afresh each time, as real chains are short.
import type { Entry } from '../../../core/entry.js';
import { isConstrained } from '../../callbacks/options.js';
import { isShared, registrationOf, registrationsOf } from '../../callbacks/registration.js';

/**
 * A callback that states a constraint is movable. All others are fixed, and keep their order.
 * Of the fixed ones, only those that a constraint names have a node.
 */
export interface Node {
  readonly entry: Entry;
  /** Its index in the chain. */
  readonly index: number;
  readonly isMovable: boolean;
  /** The nodes that its own `before` and `after` name. */
  before: Node[];
  after: Node[];
  /** The nodes that must run earlier and later than it, whichever of the two says so. */
  readonly earlier: Node[];
  readonly later: Node[];
}

export function hasConstraints(entry: Entry): boolean {
  if (isShared(entry.options)) return registrationsOf(entry).some((r) => isConstrained(r.given));
  const registration = registrationOf(entry);
  return registration !== undefined && isConstrained(registration.given);
}

/** The ids and owners that constraints name. */
export type Targets = Record<'before' | 'after', Set<unknown>>;

export function withTargetsOf(
  entry: Entry,
  targets: Targets = { before: new Set(), after: new Set() },
): Targets {
  for (const side of ['before', 'after'] as const) {
    for (const label of labelsIn(entry, side)) targets[side].add(label);
  }
  return targets;
}

/** The nodes of a chain, by entry. */
export function graphOf(entries: readonly Entry[]): Map<Entry, Node> {
  const nodes = new Map<Entry, Node>();
  function nodeAt(index: number, isMovable = false): Node {
    const entry = entries[index];
    if (!nodes.has(entry)) {
      nodes.set(entry, { entry, index, isMovable, before: [], after: [], earlier: [], later: [] });
    }
    return nodes.get(entry)!;
  }

  const constraints = new Map<Node, { before: string[]; after: string[] }>();
  /** For each label that a constraint names, the indexes of the entries that have it. */
  const named = new Map<unknown, { movable: number[]; fixed: number[] }>();
  entries.forEach((entry, index) => {
    if (!hasConstraints(entry)) return;
    const [before, after] = [labelsIn(entry, 'before'), labelsIn(entry, 'after')];
    if (before.length + after.length > 0) constraints.set(nodeAt(index, true), { before, after });
    for (const label of before.concat(after)) named.set(label, { movable: [], fixed: [] });
  });
  entries.forEach((entry, index) => {
    for (const { given, owner } of registrationsOf(entry)) {
      named.get(given.id)?.[nodes.has(entry) ? 'movable' : 'fixed'].push(index);
      named.get(owner?.label)?.[nodes.has(entry) ? 'movable' : 'fixed'].push(index);
    }
  });

  function targetsOf(node: Node, labels: string[]): Node[] {
    const targets: Node[] = [];
    for (const label of labels) {
      const { movable, fixed } = named.get(label)!;
      // The fixed ones keep their order, so only the first and the last matter.
      const ends = fixed.length > 2 ? [fixed[0], fixed[fixed.length - 1]] : fixed;
      for (const index of movable.concat(ends))
        if (index !== node.index) targets.push(nodeAt(index));
    }
    return targets;
  }
  for (const [node, { before, after }] of constraints) {
    node.before = targetsOf(node, before);
    node.after = targetsOf(node, after);
    for (const other of node.before) link(node, other);
    for (const other of node.after) link(other, node);
  }
  return nodes;
}

/** The ids and owners that an entry's constraints name on one side. */
function labelsIn(entry: Entry, side: 'before' | 'after'): string[] {
  let labels: string[] = [];
  for (const { given } of registrationsOf(entry)) labels = labels.concat(given[side] ?? []);
  return labels;
}

function link(first: Node, second: Node): void {
  first.later.push(second);
  second.earlier.push(first);
}
