// A source is a name whose callbacks also join the runs of other names: a pattern, or an old name
// that was renamed. This merges them in. A bundle has it only if it has `pattern` or `Hooks`.
import { NO_ENTRIES, type Entries } from '../core/chain.js';
import type { Entry } from '../core/entry.js';
import type { Key } from '../core/names.js';
import { ensureRegistration } from '../engine/callbacks/registration.js';
import {
  sourceSupport,
  type ChainResolver,
  type OldNames,
  type SourceMerger,
} from '../engine/chains/resolver.js';
import { originalOf } from '../engine/chains/stand-ins.js';
import { isPattern } from '../engine/special-names.js';
import { PatternIndex } from './patterns/pattern-index.js';

export function enableSources(): void {
  sourceSupport.create ??= (resolver) => new Sources(resolver);
}

class Sources implements SourceMerger {
  oldNames: OldNames | undefined = undefined;
  private readonly patterns = new PatternIndex();
  /** When each entry of a source was added, which decides a tie between two sources. */
  private readonly serials = new WeakMap<Entry, number>();
  private lastSerial = 0;

  constructor(private readonly resolver: ChainResolver) {}

  get isEmpty(): boolean {
    return this.patterns.isEmpty && this.oldNames === undefined;
  }

  has(name: Key): boolean {
    return isPattern(name) || (this.oldNames?.has(name) ?? false);
  }

  of(name: Key): Key[] {
    return [...(this.oldNames?.of(name) ?? []), ...this.patterns.matching(name)];
  }

  added(source: Key, entry: Entry): void {
    if (isPattern(source)) this.patterns.add(source);
    this.serials.set(entry, ++this.lastSerial);
  }

  emptied(source: Key): void {
    if (isPattern(source)) this.patterns.delete(source);
  }

  mergeInto(own: Entries, name: Key): Entries {
    const { resolver, serials } = this;
    const serialOf = (entry: Entry): number => serials.get(originalOf(entry)) ?? 0;
    let joining = NO_ENTRIES;
    for (const source of this.of(name)) {
      const entries = resolver.ownEntries(source);
      // The registration tells a descriptor which name an entry is from.
      for (const entry of entries) ensureRegistration(entry, resolver.table, source);
      joining = merged(joining, entries, (a, b) => serialOf(a) <= serialOf(b));
    }
    return joining.length > 0 ? merged(own, joining, () => true) : own;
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
