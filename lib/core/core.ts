import type { AsyncContext } from '../features/async-context.js';
import { Batch } from '../features/batch.js';
import type { ErrorHandler } from '../features/isolation.js';
import type { Entry } from './entry.js';
import type { Frame } from './frame.js';
import { Frames } from './frames.js';
import { tag } from '../features/hidden.js';
import type { Invoke } from './interceptors.js';
import { Registry } from './registry.js';
import { sharedSymbol } from './shared.js';
import { Table } from './table.js';

export type { Registry };

/** The priority of a callback that is given none. */
export const DEFAULT_PRIORITY = 10;

export const DEFAULT_SETTINGS = {
  defaultPriority: DEFAULT_PRIORITY,
  maxDepth: 500,
  countRuns: true,
  strict: false,
  keepValue: false,
  declaredOnly: false,
  onError: undefined,
  timeout: undefined,
  asyncContext: undefined,
};

/** A `Hooks` keeps its core under this key. */
export const CORE: unique symbol = sharedSymbol('hookrail.core');

/** What hears of results and runs for the sake of `onError`. */
export interface FailureWatcher {
  onListenerResult(result: unknown, entry: Entry, name: unknown): void;
  onAsyncStart(promise: Promise<unknown>): void;
  onClose(frame: Frame): void;
}

/** What emitters and a `Hooks` are views of: callbacks of each kind, settings, and the runs in progress. */
export class Core {
  readonly action: Registry;
  readonly filter: Registry;
  readonly frames: Frames = new Frames(this);
  defaultPriority = DEFAULT_SETTINGS.defaultPriority;
  maxDepth = DEFAULT_SETTINGS.maxDepth;
  countRuns = DEFAULT_SETTINGS.countRuns;
  strict = DEFAULT_SETTINGS.strict;
  keepValue = DEFAULT_SETTINGS.keepValue;
  declaredOnly = DEFAULT_SETTINGS.declaredOnly;
  onError: ErrorHandler | undefined = DEFAULT_SETTINGS.onError;
  timeout: number | undefined = DEFAULT_SETTINGS.timeout;
  asyncContext: AsyncContext | undefined = DEFAULT_SETTINGS.asyncContext;
  /** These call a callback through the interceptors, and are absent while there are none. */
  invokeSync: Invoke | undefined = undefined;
  invokeAsync: Invoke | undefined = undefined;
  failureWatcher: FailureWatcher | undefined = undefined;
  readonly batch = new Batch();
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

/** The core of a table of actions, if something has needed one. */
export function existingCore(actions: Table): Core | undefined {
  return (actions.registry as Registry | undefined)?.core;
}

export function coreOfTable(actions: Table): Core {
  return existingCore(actions) ?? new Core(actions);
}
