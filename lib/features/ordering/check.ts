import { arrange } from './arrange.js';
import { descriptorOf, labelOf } from '../descriptors.js';
import { claimsOf, hasConstraints, type Entry } from '../../core/entry.js';
import { codedError, ownerNote, show } from '../../core/errors.js';
import type { Key } from '../../core/names.js';
import { nodeOf, OrderGraph, type Node, type Terms } from './graph.js';
import type { Table } from '../../core/table.js';

/** Order by name: the `before` and `after` of a table's callbacks. */
export class Order {
  /** Kept up to date for each name that has been looked at, so that an add need not read the whole chain. */
  private readonly graphs = new Map<Key, OrderGraph>();

  constructor(private readonly table: Table) {}

  /** Throws if the constraints could not hold with this entry, new or not, held on these terms too. */
  assertRoom(name: Key, entry: Entry, terms: Terms, prepend: boolean): void {
    if (!this.table.find(name)) return;
    // A twin keeps its place, so the graph is made afresh, with ranks that are places in the chain.
    const isTwin = entry.claim !== undefined;
    const graph = isTwin ? new OrderGraph(this.table.list(name)) : this.graphOf(name);
    const rank = isTwin ? this.table.list(name).indexOf(entry) + 1 : graph.nextRank(prepend);
    graph.remove(entry);
    const conflict = conflictOnAdding(graph, nodeOf(entry, rank, [...claimsOf(entry), terms]));
    graph.remove(entry);
    if (conflict) throw impossibleOrder(name, conflict);
  }

  /** The entries of a name in run order, if constraints have a say in that. */
  arranged(name: Key): Entry[] | undefined {
    const entries = this.table.list(name);
    return entries.some(hasConstraints) ? arrange(entries, this.graphOf(name)) : undefined;
  }

  added(name: Key, entry: Entry, prepend: boolean): void {
    const graph = this.graphs.get(name);
    graph?.add(nodeOf(entry, graph.nextRank(prepend)));
  }

  removed(name: Key, entry: Entry): void {
    if (this.table.find(name)) this.graphs.get(name)?.remove(entry);
    else this.graphs.delete(name);
  }

  touched(name: Key): void {
    this.graphs.delete(name);
  }

  private graphOf(name: Key): OrderGraph {
    if (!this.graphs.has(name)) this.graphs.set(name, new OrderGraph(this.table.list(name)));
    return this.graphs.get(name)!;
  }
}

export function conflictOnAdding(graph: OrderGraph, node: Node): Node[] | undefined {
  graph.add(node);
  return graph.conflictOf(node);
}

export function impossibleOrder(name: Key, conflict: Node[]): Error {
  const names = conflict.map(
    ({ entry, id, owner }) =>
      show(labelOf({ ...descriptorOf('action', name, entry), id })) + ownerNote(owner),
  );
  return codedError(
    Error,
    'ERR_HOOK_ORDER',
    `The callbacks of hook ${show(name)} cannot run in the order that they ask for: ${names.join(' before ')}`,
  );
}
