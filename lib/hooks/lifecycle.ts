// What each operation of `Plugins` does, and when it gets its turn.
import { CORE } from '../core/core.js';
import { duplicateId, invalidValue } from '../core/errors.js';
import { ofType } from '../core/options.js';
import type { Hooks } from './hooks.js';
import { Operation } from './operation.js';
import { assertPlugin, type Plugin } from './plugin.js';
import type { Scope } from './scope.js';
import type { Task } from './task.js';

interface Slot {
  readonly name: string;
  readonly plugin: Plugin;
  isActive: boolean;
  /** Present from the start of `setup` until the plugin stops. */
  scope?: Scope | undefined;
  /** The last operation asked for. */
  last?: Operation | undefined;
  resetsAtLast?: number;
  /** Called when another operation is asked for. */
  onAsked?: () => void;
}

type Perform = (slot: Slot, operation: Operation) => Promise<void>;

export class Lifecycle {
  readonly slots = new Map<string, Slot>();
  /** Lets a repeated `uninstall` succeed while a mistyped name still fails. */
  private readonly uninstalled = new Set<string>();
  /** The task whose plugin function or action is on the call stack. */
  private calling: Task | undefined = undefined;
  /** A start that was asked for before a reset of the hooks comes to nothing. */
  private resets = 0;

  constructor(private readonly hooks: Hooks) {
    hooks[CORE].onReset.push(() => {
      this.resets++;
      this.slots.forEach(switchOff);
    });
  }

  register(plugin: Plugin): void {
    assertPlugin(plugin);
    const { name } = plugin;
    const known = this.slots.get(name);
    if (!known) this.slots.set(name, { name, plugin, isActive: false });
    else if (known.plugin !== plugin) throw duplicateId('plugin.name', 'unique', name);
  }

  start(name: string, verb: 'activate' | 'load'): Promise<void> {
    const { resets } = this;
    return this.ask(name, verb, async (slot, operation) => {
      if (slot.isActive || resets !== this.resets) return;
      const { plugin } = slot;
      const scope = (slot.scope = this.hooks.scope(name));
      try {
        await this.callFor(operation.work, () => plugin.setup(scope));
        if (verb === 'activate' && slot.scope)
          await this.callFor(operation.work, () => plugin.activate?.());
      } catch (error) {
        switchOff(slot);
        throw error;
      }
      slot.isActive = slot.scope !== undefined;
      if (slot.isActive && verb === 'activate') this.tell(operation, 'plugin.activated', name);
    });
  }

  deactivate(name: string): Promise<void> {
    return this.ask(name, 'deactivate', (slot, operation) => this.stop(slot, operation));
  }

  uninstall(name: string): Promise<void> {
    return this.ask(name, 'uninstall', async (slot, operation) => {
      await this.stop(slot, operation);
      // Let `plugin.deactivated` finish first, unless it may be waiting for an operation behind this one.
      if (slot.last === operation) {
        await Promise.race([
          operation.told,
          new Promise<void>((resolve) => (slot.onAsked = resolve)),
        ]);
      }
      await this.callFor(operation.work, () => slot.plugin.uninstall?.());
      this.slots.delete(name);
      this.uninstalled.add(name);
      this.tell(operation, 'plugin.uninstalled', name);
    });
  }

  private async stop(slot: Slot, operation: Operation): Promise<void> {
    if (!slot.isActive) return;
    try {
      await this.callFor(operation.work, () => slot.plugin.deactivate?.());
    } finally {
      switchOff(slot);
      this.tell(operation, 'plugin.deactivated', slot.name);
    }
  }

  private ask(name: string, verb: string, perform: Perform): Promise<void> {
    ofType('string')(name, 'name');
    const slot = this.slots.get(name);
    if (!slot) return Promise.resolve(this.whenUnknown(name, verb));
    const { last } = slot;
    // Overlapping calls share one attempt, and its failure too. One from its own action must not wait for that.
    if (
      last?.verb === verb &&
      !last.work.isOver &&
      !last.hasTold &&
      slot.resetsAtLast === this.resets
    ) {
      this.calling?.dependOn(last.work, last.telling);
      return last.done;
    }
    slot.last = new Operation(verb, name, last?.work, this.calling, (operation) =>
      this.slots.get(name) === slot ? perform(slot, operation) : this.whenUnknown(name, verb),
    );
    slot.resetsAtLast = this.resets;
    slot.onAsked?.();
    return slot.last.done;
  }

  private whenUnknown(name: string, verb: string): void {
    const isRemoval = verb === 'deactivate' || verb === 'uninstall';
    if (isRemoval && this.uninstalled.has(name)) return;
    throw invalidValue('name', 'the name of a registered plugin', name);
  }

  private tell(operation: Operation, action: string, name: string): void {
    operation.tell(() =>
      this.callFor(operation.telling, () => this.hooks.doActionAsync(action, name)),
    );
  }

  /** Makes a call that the task waits for, so that the task also waits for any operation that it asks for. */
  private callFor<Result>(task: Task, call: () => Result): Result {
    const { calling } = this;
    this.calling = task;
    try {
      return call();
    } finally {
      this.calling = calling;
    }
  }
}

function switchOff(slot: Slot): void {
  const { scope } = slot;
  slot.isActive = false;
  slot.scope = undefined;
  scope?.dispose();
}
