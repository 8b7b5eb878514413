// How a `Hooks` ends its plugins when it is reset or disposed, whichever `Plugins` they belong to.

/** The clean-ups of one scope of a plugin, while they run. */
export interface Cleaning {
  readonly done: Promise<void>;
  /** Whether the running code is one of them. */
  isCaller(): boolean;
}

export class Shutdown {
  /** Each `Plugins` that has work is told here, so that it drops the starts that were asked for. */
  readonly onReset = new Set<() => void>();
  /** The plugins that have a scope, in the order that they started. */
  readonly plugins = new Set<{ switchOff(): void }>();
  readonly cleanings = new Set<Cleaning>();

  /** Ends every plugin, the last started first, and waits for nothing. */
  endAll(): void {
    for (const forget of this.onReset) forget();
    for (const plugin of [...this.plugins].reverse()) plugin.switchOff();
  }

  /** Ends each plugin once the clean-ups of the later ones are done, and then calls `reset`. */
  async endInTurn(reset: () => void): Promise<void> {
    for (const forget of this.onReset) forget();
    for (const plugin of [...this.plugins].reverse()) {
      for (const { done } of this.cleanings) await done;
      plugin.switchOff();
    }
    for (const { done } of this.cleanings) await done;
    reset();
    // That has ended any plugin that started meanwhile.
    for (const { done } of this.cleanings) await done;
  }

  isCallerCleaning(): boolean {
    return [...this.cleanings].some((cleaning) => cleaning.isCaller());
  }
}
