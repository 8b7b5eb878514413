import type { Chain } from './chain.js';
import type { Descriptor } from './descriptor.js';
import type { Entry } from './entry.js';
import { Hook, type Frame } from './frame.js';
import { Frames } from './frames.js';
import { hide, tag } from './hidden.js';
import { sharedSymbol } from './installs.js';
import type { Key, Kind } from './names.js';
import { Table, type Observer } from './table.js';

/** The priority of a callback that is given none. */
export const DEFAULT_PRIORITY = 10;

/** A `Hooks` keeps its core under this key. */
export const CORE: unique symbol = sharedSymbol('hookrail.core');

export type ErrorHandler = (error: unknown, descriptor: Descriptor) => unknown;

/** Hears that a callback is about to be called, and returns a function that hears how it ended. */
export type Tracer = (
  descriptor: Descriptor,
  args: unknown[],
) => (output: unknown, error?: unknown) => void;

/** What emitters and a `Hooks` are views of: callbacks of each kind, settings, and the runs in progress. */
export class Core {
  readonly action: Registry;
  readonly filter: Registry;
  readonly frames: Frames = new Frames(this);
  defaultPriority = DEFAULT_PRIORITY;
  maxDepth = 500;
  countRuns = true;
  strict = false;
  onError: ErrorHandler | undefined = undefined;
  tracer: Tracer | undefined = undefined;
  isDestructing = false;
  /** What else has to forget when the hooks are reset. */
  readonly onReset: (() => void)[] = [];
  /** The `Hooks` of this core, once there is one. */
  view: object | undefined = undefined;
  declare [Symbol.toStringTag]?: string;

  constructor(actions: Table) {
    this.action = new Registry(this, 'action', actions);
    this.filter = new Registry(this, 'filter', actions.filters ?? new Table());
  }
}
tag(Core, 'Core');

/** The actions or the filters of a core: their table, and all about them that a table must not hold. */
export class Registry implements Observer {
  readonly hooks = new Map<Key, Hook>();
  /** Entries ever added, by which a run in progress notices new ones. */
  additions = 0;
  /** How many async runs have not ended. */
  pending = 0;
  /** Replaced on each change, so that an observer may leave while it is being told. */
  private observers: readonly Observer[] = [];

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
    if (--hook.pending === 0 && !this.core.countRuns) this.hooks.delete(hook.name);
  }

  chainOf(hook: Hook): Chain | undefined {
    if (hook.chain === undefined || hook.chain.size === 0) hook.chain = this.table.find(hook.name);
    return hook.chain;
  }

  /** Returns a function that stops the observing. */
  observe(observer: Observer): () => void {
    this.observers = [...this.observers, observer];
    return () => {
      this.observers = this.observers.filter((other) => other !== observer);
    };
  }

  added(name: Key, entry: Entry): void {
    this.additions++;
    if (this.kind === 'filter') this.core.action.table.filters = this.table;
    for (const observer of this.observers) observer.added(name, entry);
  }

  removed(name: Key, entry: Entry): void {
    if (this.kind === 'filter' && this.table.size === 0) this.core.action.table.filters = undefined;
    for (const observer of this.observers) observer.removed(name, entry);
  }

  private newHook(name: Key): Hook {
    const hook = new Hook(this.kind, name);
    if (this.core.countRuns) this.hooks.set(name, hook);
    return hook;
  }
}

/** The core of a table of actions, if something has needed one. */
export function existingCore(actions: Table): Core | undefined {
  return (actions.registry as Registry | undefined)?.core;
}

export function coreOfTable(actions: Table): Core {
  return existingCore(actions) ?? new Core(actions);
}
