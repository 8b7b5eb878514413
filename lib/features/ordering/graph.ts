// Which callbacks of one name must run before which, and whether one more can be fitted in.
import { claimsOf, type Entry, type Holder } from '../../core/entry.js';
import type { Options } from '../options/options.js';

/** A callback that states a constraint, or that a constraint could name. */
export interface Node {
  readonly entry: Entry;
  /** Its place among those of its priority. */
  readonly rank: number;
  /** For a message. */
  readonly id: string | undefined;
  readonly owner: unknown;
  /** Its id and its owners. */
  readonly labels: string[];
  readonly before: string[];
  readonly after: string[];
}

export type Terms = { readonly options: Options; readonly holder?: Holder | undefined };
type Side = 'before' | 'after';

export function nodeOf(entry: Entry, rank: number, terms: Terms[] = claimsOf(entry)): Node {
  const labels = terms.flatMap(({ options, holder }) => [options.id, holder?.owner]);
  return {
    entry,
    rank,
    id: terms[0]?.options.id,
    owner: terms[0]?.holder?.owner,
    labels: labels.filter((label): label is string => typeof label === 'string'),
    before: terms.flatMap(({ options }) => options.before ?? []),
    after: terms.flatMap(({ options }) => options.after ?? []),
  };
}

/** Only a callback that states a constraint moves. The others are fixed, in the order of the chain. */
export function moves({ before, after }: Node): boolean {
  return before.length > 0 || after.length > 0;
}

export class OrderGraph {
  readonly nodes = new Map<Entry, Node>();
  /** For each label, the nodes that have it, that go before it, and that go after it. */
  readonly index = {
    labels: new Map<string, Set<Node>>(),
    before: new Map<string, Set<Node>>(),
    after: new Map<string, Set<Node>>(),
  };
  private lastRank = 0;

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) this.add(nodeOf(entry, this.nextRank(false)));
  }

  nextRank(prepend: boolean): number {
    return ++this.lastRank * (prepend ? -1 : 1);
  }

  add(node: Node): void {
    if (node.labels.length === 0 && !moves(node)) return;
    this.nodes.set(node.entry, node);
    this.forEachLabel(node, (index, label) =>
      index.set(label, (index.get(label) ?? new Set()).add(node)),
    );
  }

  remove(entry: Entry): void {
    const node = this.nodes.get(entry);
    if (node === undefined) return;
    this.nodes.delete(entry);
    this.forEachLabel(node, (index, label) => {
      if (index.get(label)?.delete(node) && index.get(label)!.size === 0) index.delete(label);
    });
  }

  /**
   * The callbacks that keep a node from having a place, in the order that the constraints ask for.
   * All the others had one, so only the paths through this node need a look.
   */
  conflictOf(node: Node): Node[] | undefined {
    const { before, after } = this.index;
    const isFree = moves(node)
      ? this.neighbours(node, 'before').next().done || this.neighbours(node, 'after').next().done
      : before.size === 0 || after.size === 0;
    if (isFree) return undefined;
    const [earlier, later] = [this.bound(node, 'after'), this.bound(node, 'before')];
    if (later[later.length - 1] === node) return [node, ...later];
    const path = [...earlier.reverse(), node, ...later];
    const fixed = path.filter((each) => !moves(each));
    return fixed.every((each, index) => index === 0 || precedes(fixed[index - 1], each))
      ? undefined
      : path;
  }

  /** The nodes that this one must go directly before, or after. */
  private *neighbours(node: Node, side: Side): Generator<Node> {
    const opposite = this.index[side === 'before' ? 'after' : 'before'];
    const groups = [
      ...node[side].map((label) => this.index.labels.get(label)),
      ...node.labels.map((label) => opposite.get(label)),
    ];
    for (const group of groups) for (const other of group ?? []) if (other !== node) yield other;
  }

  /** The path through nodes that move to the nearest fixed one on that side, or back to the start. */
  private bound(start: Node, side: Side): Node[] {
    const cameFrom = new Map<Node, Node>();
    const pathTo = (end: Node | undefined): Node[] => {
      const path: Node[] = [];
      for (let node = end; node && node !== start; node = cameFrom.get(node)) path.push(node);
      return path.reverse();
    };
    let nearest: Node | undefined;
    const queue = [start];
    for (const node of queue) {
      for (const next of this.neighbours(node, side)) {
        if (next === start) return [...pathTo(node), start];
        if (cameFrom.has(next)) continue;
        cameFrom.set(next, node);
        if (moves(next)) queue.push(next);
        else if (!nearest || precedes(next, nearest) === (side === 'before')) nearest = next;
      }
    }
    return pathTo(nearest);
  }

  private forEachLabel(
    node: Node,
    visit: (index: Map<string, Set<Node>>, label: string) => void,
  ): void {
    for (const field of ['labels', 'before', 'after'] as const) {
      for (const label of node[field]) visit(this.index[field], label);
    }
  }
}

function precedes({ entry, rank }: Node, other: Node): boolean {
  return entry.priority === other.entry.priority
    ? rank < other.rank
    : entry.priority < other.entry.priority;
}
