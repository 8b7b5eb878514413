import { isPattern } from '../features/special-names.js';
import type { Chain } from './chain.js';
import type { Core } from './core.js';
import { hasConstraints, originalOf, type Registration, type Entry } from './entry.js';
import { Hook, type Frame } from './frame.js';
import { hide } from '../features/hidden.js';
import { Merger } from '../features/resolver/resolver.js';
import type { Key, Kind } from './names.js';
import type { Observer, Table } from './table.js';

type Watcher = Partial<Observer> & { isLast?: boolean };

/** The actions or the filters of a core: their table, and all about them that a table must not hold. */
export class Registry implements Observer {
  readonly hooks = new Map<Key, Hook>();
  /** Entries ever added, by which a run in progress notices new ones. */
  additions = 0;
  /** How many async runs have not ended. */
  pending = 0;
  /** The other names that a callback is looked for under, when it is removed. */
  relatedNames: ((name: Key) => Key[]) | undefined = undefined;
  /** Replaced on each change, so that an observer may leave while it is being told. */
  private observers: readonly Watcher[] = [];
  private lazyMerger: Merger | undefined = undefined;
  private features: Map<string, unknown> | undefined = undefined;

  constructor(
    readonly core: Core,
    readonly kind: Kind,
    readonly table: Table,
  ) {
    hide(table, 'registry', this);
  }

  /** Counts a tracked run. */
  start(name: Key): Hook {
    const hook = this.hooks.get(name) ?? this.newHook(name);
    hook.runs++;
    return hook;
  }

  startAsync(name: Key): Frame {
    const hook = this.start(name);
    const frame = this.core.frames.open(hook);
    this.pending++;
    if (hook.pending++ === 0 && !this.core.countRuns) this.hooks.set(name, hook);
    return frame;
  }

  endAsync(frame: Frame): void {
    const { hook } = frame;
    this.core.frames.close(frame);
    this.pending--;
    if (--hook.pending === 0 && !this.core.countRuns && !hook.settings)
      this.hooks.delete(hook.name);
  }

  /** The record of a name, kept from now on. */
  keep(name: Key): Hook {
    return this.hooks.get(name) ?? this.hooks.set(name, new Hook(this.kind, name)).get(name)!;
  }

  /** The state of a feature that is built on top of the core. */
  feature<State>(name: string, create: () => State): State {
    const features = (this.features ??= new Map());
    return (features.get(name) ?? features.set(name, create()).get(name)) as State;
  }

  merger(): Merger {
    return (this.lazyMerger ??= new Merger(this.table));
  }

  /** What a run of this name calls. */
  lineupOf(name: Key): Chain | undefined {
    return this.table.merges ? this.merger().lineupOf(name) : this.table.find(name);
  }

  /** The entry with the priority that its constraints give it. */
  placed(name: Key, entry: Entry): Entry {
    if (!hasConstraints(entry)) return entry;
    return (
      this.merger()
        .ownEntries(name)
        .find((each) => originalOf(each) === entry) ?? entry
    );
  }

  /** `lineupOf`, with no search where the hook's last chain will do. */
  chainOf(hook: Hook): Chain | undefined {
    if (this.table.merges) return this.lineupOf(hook.name);
    if (hook.chain === undefined || hook.chain.size === 0) hook.chain = this.table.find(hook.name);
    return hook.chain;
  }

  /** Returns a function that stops the observing. */
  observe(observer: Watcher): () => void {
    this.observers = [...this.observers, observer].sort(
      (a, b) => Number(!!a.isLast) - Number(!!b.isLast),
    );
    return () => {
      this.observers = this.observers.filter((other) => other !== observer);
    };
  }

  added(name: Key, entry: Entry, prepend: boolean): void {
    this.additions++;
    (isPattern(name) ? this.merger() : this.lazyMerger)?.added(name, entry);
    if (this.kind === 'filter') this.core.action.table.filters = this.table;
    if (this.observers.length > 0) this.tell((observer) => observer.added?.(name, entry, prepend));
  }

  removed(name: Key, entry: Entry): void {
    if (this.kind === 'filter' && this.table.size === 0) this.core.action.table.filters = undefined;
    this.lazyMerger?.removed(name);
    if (this.observers.length > 0) this.tell((observer) => observer.removed?.(name, entry));
  }

  touched(name: Key, registration?: Registration): void {
    this.lazyMerger?.touched(name, registration);
    this.tell((observer) => observer.touched?.(name));
  }

  private tell(news: (observer: Watcher) => void): void {
    this.observers.forEach(news);
  }

  private newHook(name: Key): Hook {
    const hook = new Hook(this.kind, name);
    if (this.core.countRuns) this.hooks.set(name, hook);
    return hook;
  }
}
