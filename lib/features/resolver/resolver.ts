import { Chain } from '../../core/chain.js';
import {
  ensureRegistration,
  hasConstraints,
  type Registration,
  type Entry,
} from '../../core/entry.js';
import { jit } from '../../core/jit-slot.js';
import type { Key } from '../../core/names.js';
import { isConstrained } from '../options/options.js';
import { arrange } from '../ordering/arrange.js';
import type { Table } from '../../core/table.js';
import { withTargetsOf, type Targets } from '../ordering/graph.js';
import { PatternIndex } from '../patterns/pattern-index.js';
import { isPattern } from '../special-names.js';

/** Names may come from the network, so only so many, and only short ones, are remembered. */
const [MOST_REMEMBERED, LONGEST_REMEMBERED] = [512, 200];

export interface OldNames {
  has(oldName: Key): boolean;
  of(name: Key): Key[];
}

/** Works out what a name runs: its own callbacks in their order, merged with those of patterns and of its old names. */
export class Merger {
  oldNames: OldNames | undefined = undefined;
  private readonly patterns = new PatternIndex();
  /** The names that have constraints, or had some when they were last arranged. */
  private readonly constrained = new Map<Key, Targets>();
  private readonly lineups = new Map<Key, Chain | undefined>();
  /** When each entry of a pattern or an old name was added, which decides a tie between two of those. */
  private readonly serials = new WeakMap<Entry, number>();
  private lastSerial = 0;

  constructor(private readonly table: Table) {
    for (const name of table.names().filter(isPattern)) this.patterns.set(name, true);
    for (const name of table.names()) this.noteTargets(name, table.list(name));
  }

  lineupOf(name: Key): Chain | undefined {
    const known = this.lineups.get(name);
    if (known !== undefined || this.lineups.has(name)) return known;
    const lineup = this.merge(name);
    if (typeof name === 'string' && name.length > LONGEST_REMEMBERED) return lineup;
    // A program with many patterns or names needs room for as many.
    if (this.lineups.size >= MOST_REMEMBERED + 2 * this.table.size) this.forgetLineups();
    this.lineups.set(name, lineup);
    return lineup;
  }

  /** What the constraints of a name refer to, if it may have any. */
  targetsOf(name: Key): Targets | undefined {
    return this.constrained.get(name);
  }

  /** The entries of that name alone, in run order. */
  ownEntries(name: Key): readonly Entry[] {
    return this.arranged(name) ?? this.table.list(name);
  }

  /** The names whose callbacks join the runs of this one. */
  sourcesOf(name: Key): Key[] {
    return [...(this.oldNames?.of(name) ?? []), ...this.patterns.matching(name)];
  }

  added(name: Key, entry: Entry): void {
    if (isPattern(name)) this.patterns.set(name, true);
    if (this.joinsOthers(name)) this.serials.set(entry, ++this.lastSerial);
    this.noteTargets(name, [entry]);
    this.forget(name);
  }

  removed(name: Key): void {
    if (isPattern(name) && !this.table.find(name)) this.patterns.set(name, false);
    if (!this.table.find(name)) this.constrained.delete(name);
    this.forget(name);
  }

  touched(name: Key, registration?: Registration): void {
    if (registration && isConstrained(registration.options))
      this.noteTargets(name, [registration.entry]);
    this.forget(name);
  }

  invalidate(): void {
    this.forgetLineups();
    // Compiled code of a plain chain has to notice too.
    if (jit.codeFor) for (const name of this.table.names()) this.table.find(name)!.touch();
  }

  private noteTargets(name: Key, entries: readonly Entry[]): void {
    for (const entry of entries.filter(hasConstraints)) {
      this.constrained.set(name, withTargetsOf(entry, this.constrained.get(name)));
    }
  }

  /** The entries of a name in run order, if constraints have a say in that. */
  private arranged(name: Key): Entry[] | undefined {
    const entries = this.table.list(name);
    if (this.constrained.has(name) && entries.some(hasConstraints)) return arrange(entries);
    this.constrained.delete(name);
    return undefined;
  }

  private merge(name: Key): Chain | undefined {
    const arranged = this.arranged(name);
    const serialOf = (entry: Entry): number => this.serials.get(entry.registration!.entry) ?? 0;
    let joining: readonly Entry[] = [];
    for (const source of this.sourcesOf(name)) {
      const entries = this.ownEntries(source);
      // Its registration tells a descriptor where an entry is from.
      for (const entry of entries) ensureRegistration(entry, this.table, source);
      joining = merged(joining, entries, (a, b) => serialOf(a) <= serialOf(b));
    }
    if (!arranged && joining.length === 0) return this.table.find(name);
    return new Chain(
      name,
      merged(arranged ?? this.table.list(name), joining, () => true),
    );
  }

  private joinsOthers(name: Key): boolean {
    return isPattern(name) || (this.oldNames?.has(name) ?? false);
  }

  private forget(name: Key): void {
    if (this.joinsOthers(name)) return this.invalidate();
    this.lineups.get(name)?.touch();
    this.lineups.delete(name);
  }

  private forgetLineups(): void {
    for (const lineup of this.lineups.values()) lineup?.touch();
    this.lineups.clear();
  }
}

/** Merges two lists by priority. Each keeps its order. */
function merged(
  first: readonly Entry[],
  second: readonly Entry[],
  winsTie: (a: Entry, b: Entry) => boolean,
): Entry[] {
  const entries: Entry[] = [];
  let next = 0;
  for (const b of second) {
    for (; next < first.length; next++) {
      const a = first[next];
      if (a.priority === b.priority ? !winsTie(a, b) : a.priority > b.priority) break;
      entries.push(a);
    }
    entries.push(b);
  }
  return entries.concat(first.slice(next));
}
