// Works out what a name runs where that is not simply its chain: its own callbacks in the order that
// their constraints give, merged with those of patterns and of old names. It caches the answers.
import { NO_ENTRIES, type Chain, type Entries } from '../../core/chain.js';
import { isRemoved, type Entry } from '../../core/entry.js';
import type { Key } from '../../core/names.js';
import type { Resolver } from '../../core/registry.js';
import type { Run } from '../../core/run.js';
import { processWide } from '../../core/process-wide.js';
import { entriesOf, findChain, namesOf } from '../../core/table.js';
import type { Registry } from '../engine.js';
import { cannotShare, INSTALL } from '../installs.js';
import { FIRST, observe, type Observer } from '../observers.js';
import { ALL, isPattern } from '../special-names.js';
import type { Table } from '../table.js';
import { arrange } from './ordering/arrange.js';
import { hasConstraints, withTargetsOf, type Targets } from './ordering/graph.js';
import { originalOf } from './stand-ins.js';

/** Names may come from the network, so only so many, and only short ones, are cached. */
const CACHED_NAMES = 512;
const LONGEST_CACHED = 200;

/** What `features/renames.ts` knows. */
export interface OldNames {
  has(oldName: Key): boolean;
  of(name: Key): Key[];
}

/** What `features/sources.ts` does for a resolver. A source is a pattern or an old name. */
export interface SourceMerger {
  oldNames: OldNames | undefined;
  readonly isEmpty: boolean;
  has(name: Key): boolean;
  /** The sources whose callbacks join the runs of this name. */
  of(name: Key): Key[];
  added(source: Key, entry: Entry): void;
  emptied(source: Key): void;
  /** Gives `own` itself if nothing joins it. */
  mergeInto(own: Entries, name: Key): Entries;
}

/** Filled in when `pattern` or `Hooks` is loaded, by any install of this layout. */
export const sourceSupport: { create?(resolver: ChainResolver): SourceMerger } = processWide(
  `sources ${INSTALL.layout}`,
  {},
);

export function resolverOf(registry: Registry): ChainResolver {
  return (registry.resolver ??= new ChainResolver(registry));
}

/** A bundle without our `pattern` and `Hooks` cannot run the patterns of an older install. */
export function assertResolvable(name: Key): void {
  if (isPattern(name) && !sourceSupport.create) throw cannotShare('0.3.0 or older');
}

/** The chain that a run of this name calls. */
export function resolve(registry: Registry, name: Key): Chain | undefined {
  const { table } = registry;
  return table.specialCount === 0 ? findChain(table, name) : resolverOf(registry).resolve(name);
}

/** The entry with the priority that its constraints give it. */
export function placed(registry: Registry, name: Key, entry: Entry): Entry {
  if (isRemoved(entry) || !hasConstraints(entry)) return entry;
  const entries = resolverOf(registry).ownEntries(name);
  return entries.find((each) => originalOf(each) === entry) ?? entry;
}

export class ChainResolver implements Resolver, Observer {
  readonly order = FIRST;
  readonly table: Table;
  private merger: SourceMerger | undefined = undefined;
  /** The names that have constraints, or had some when they were last arranged. */
  private readonly constrained = new Map<Key, Targets>();
  private readonly cache = new Map<Key, Chain | undefined>();
  /** For each run that has seen an addition, the entries that it has called or that came too late. */
  private readonly passed = new WeakMap<Run, Set<Entry>>();

  constructor(registry: Registry) {
    this.table = registry.table;
    for (const name of namesOf(this.table)) {
      for (const entry of entriesOf(this.table, name)) this.added(name, entry);
    }
    observe(registry, this);
  }

  resolve(name: Key): Chain | undefined {
    if (this.isIdle(name)) return findChain(this.table, name);
    const cached = this.cache.get(name);
    if (cached !== undefined || this.cache.has(name)) return cached;
    const chain = this.merge(name);
    if (typeof name === 'string' && name.length > LONGEST_CACHED) return chain;
    // A program with many patterns or names needs room for as many.
    if (this.cache.size >= CACHED_NAMES + 2 * this.table.size) this.cache.clear();
    this.cache.set(name, chain);
    return chain;
  }

  /** A constraint may have moved a callback across the running one. It must still run exactly once. */
  remaining(run: Run): readonly Entry[] | undefined {
    const name = run.resume ? ALL : run.name;
    if (name !== ALL && this.isIdle(name) && !this.passed.has(run)) return undefined;
    const { entries, index } = run;
    const passed = this.passed.get(run) ?? new Set();
    this.passed.set(run, passed);
    for (const entry of entries.slice(0, index)) passed.add(originalOf(entry));
    const waiting = new Set(entries.slice(index).map(originalOf));
    const running = entries[index - 1].priority;
    run.revision = run.registry.revision;
    return (this.resolve(name)?.entries ?? NO_ENTRIES).filter((entry) => {
      const original = originalOf(entry);
      if (entry.priority <= running && !waiting.has(original)) passed.add(original);
      return !passed.has(original);
    });
  }

  /** What the constraints of a name refer to, if it may have any. */
  targetsOf(name: Key): Targets | undefined {
    return this.constrained.get(name);
  }

  /** The entries of that name alone, in run order. */
  ownEntries(name: Key): readonly Entry[] {
    const entries = entriesOf(this.table, name);
    if (!this.constrained.delete(name)) return entries;
    // Afresh, which forgets the targets of constraints that have gone.
    for (const entry of entries) this.noteConstraints(name, entry);
    return this.constrained.has(name) ? arrange(entries) : entries;
  }

  get sources(): SourceMerger {
    return (this.merger ??= sourceSupport.create!(this));
  }

  added(name: Key, entry: Entry): void {
    if (isPattern(name) || this.merger?.has(name)) this.sources.added(name, entry);
    this.changed(name, entry);
  }

  removed(name: Key): void {
    if (findChain(this.table, name) === undefined) {
      this.merger?.emptied(name);
      this.constrained.delete(name);
    }
    this.changed(name);
  }

  changed(name: Key, entry?: Entry): void {
    if (entry) this.noteConstraints(name, entry);
    if (this.merger?.has(name)) this.invalidate();
    else this.cache.delete(name);
  }

  invalidate(): void {
    if (this.cache.size > 0) this.cache.clear();
  }

  private noteConstraints(name: Key, entry: Entry): void {
    if (!hasConstraints(entry)) return;
    this.constrained.set(name, withTargetsOf(entry, this.constrained.get(name)));
  }

  private isIdle(name: Key): boolean {
    return (this.merger?.isEmpty ?? true) && !this.constrained.has(name);
  }

  private merge(name: Key): Chain | undefined {
    const own = this.ownEntries(name);
    const entries = this.merger?.mergeInto(own, name) ?? own;
    if (entries === own && !this.constrained.has(name)) return findChain(this.table, name);
    return { name, entries, next: undefined };
  }
}
