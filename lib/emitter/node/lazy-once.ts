import type { Callable } from '../../core/callback.js';
import type { Entry } from '../../core/entry.js';
import type { HookName } from '../../core/names.js';
import { onceWrapper } from '../once.js';
import type { Emitter } from '../state.js';

const spent: Callable = () => undefined;

/** A `once` listener whose wrapper is made only if something asks for it. Most are never asked. */
export class LazyOnce implements Entry {
  private wrapper: Callable | undefined = undefined;

  constructor(
    readonly priority: number,
    private readonly emitter: Emitter,
    private readonly name: HookName,
    private readonly listener: Callable,
  ) {}

  get run(): Callable {
    return (this.wrapper ??= onceWrapper(this.emitter, this.name, this.listener));
  }

  /** Gives the listener to a caller that will do the wrapper's work itself, unless the wrapper is needed. */
  claim(runner: Emitter): Callable | undefined {
    if (this.wrapper !== undefined || runner !== this.emitter) return undefined;
    // An outer `emit` may still hold this entry.
    this.wrapper = spent;
    return this.listener;
  }
}

/** V8 answers this from the entry's shape, where `instanceof` would walk its prototypes. */
export function isLazyOnce(entry: Entry): entry is LazyOnce {
  return (entry as Partial<LazyOnce>).claim !== undefined;
}
