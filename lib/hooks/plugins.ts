import { CORE } from '../core/core.js';
import { duplicateId, invalidType, invalidValue } from '../core/errors.js';
import { assertCompatible } from '../core/installs.js';
import { ofType } from '../core/options.js';
import type { Hooks } from './hooks.js';
import type { Scope } from './scope.js';
import type { Untyped } from './types.js';

/** A plugin. Each of its functions may be async. */
export interface Plugin<Actions = Untyped, Filters = Untyped> {
  /** Unique among the plugins, and the `owner` of the plugin's callbacks. */
  readonly name: string;
  /** Adds its callbacks through `scope`. Runs on `activate` and on `load`. */
  setup(scope: Scope<Actions, Filters>): unknown;
  /** Runs after `setup` when the plugin is switched on, but not on `load`. */
  activate?(): unknown;
  /** Runs before its callbacks are removed. */
  deactivate?(): unknown;
  /** Runs before the plugin is forgotten. */
  uninstall?(): unknown;
}

type Operation = 'activate' | 'load' | 'deactivate' | 'uninstall';

interface Slot {
  readonly name: string;
  readonly plugin: Plugin;
  /** Present while the plugin is active. */
  scope?: Scope;
  /** The last operation asked for, until it ends. */
  queued?: { operation: Operation; done: Promise<void> };
}

/** Switches plugins on and off. The operations on one plugin run one at a time, in the order asked. */
export class Plugins<Actions = Untyped, Filters = Untyped> {
  private readonly hooks: Hooks;
  private readonly slots = new Map<string, Slot>();
  /** Lets a repeated `uninstall` succeed while a mistyped name still fails. */
  private readonly uninstalled = new Set<string>();

  /** Manages plugins that hook into `hooks`. */
  constructor(hooks: Hooks<Actions, Filters>) {
    assertCompatible(hooks);
    if (!hooks?.[CORE]) throw invalidType('hooks', 'an instance of Hooks', hooks);
    this.hooks = hooks;
  }

  /** Makes a plugin known, without running any of it. */
  register(plugin: Plugin<Actions, Filters>): this {
    assertPlugin(plugin);
    const { name } = plugin;
    const known = this.slots.get(name);
    if (!known) {
      this.slots.set(name, { name, plugin });
    } else if (known.plugin !== plugin) {
      throw duplicateId('plugin.name', 'unique', name);
    }
    return this;
  }

  /** Whether the plugin has been activated or loaded, and not deactivated since. */
  isActive(name: string): boolean {
    return this.slots.get(name)?.scope !== undefined;
  }

  /** The names of the registered plugins, in the order registered. */
  list(): string[] {
    return [...this.slots.keys()];
  }

  /** Runs `setup` and `activate`, then fires `plugin.activated`. A failure leaves no callback behind. */
  activate(name: string): Promise<void> {
    return this.enqueue(name, 'activate', async (slot) => {
      if (slot.scope) return;
      await this.start(slot, () => slot.plugin.activate?.());
      this.hooks.doAction('plugin.activated', name);
    });
  }

  /** Runs `setup` alone, for a plugin that was activated in an earlier process. */
  load(name: string): Promise<void> {
    return this.enqueue(name, 'load', async (slot) => {
      if (!slot.scope) await this.start(slot);
    });
  }

  /** Runs `deactivate`; then, even if it threw, removes the callbacks and fires `plugin.deactivated`. */
  deactivate(name: string): Promise<void> {
    return this.enqueue(name, 'deactivate', (slot) => this.end(slot));
  }

  /** Deactivates the plugin, runs `uninstall`, forgets the plugin, then fires `plugin.uninstalled`. */
  uninstall(name: string): Promise<void> {
    return this.enqueue(name, 'uninstall', async (slot) => {
      await this.end(slot);
      await slot.plugin.uninstall?.();
      this.slots.delete(name);
      this.uninstalled.add(name);
      this.hooks.doAction('plugin.uninstalled', name);
    });
  }

  private async start(slot: Slot, afterSetup?: () => unknown): Promise<void> {
    const scope = this.hooks.scope(slot.name);
    try {
      await slot.plugin.setup(scope);
      await afterSetup?.();
    } catch (error) {
      scope.dispose();
      throw error;
    }
    slot.scope = scope;
  }

  private async end(slot: Slot): Promise<void> {
    const { scope } = slot;
    if (!scope) return;
    try {
      await slot.plugin.deactivate?.();
    } finally {
      scope.dispose();
      slot.scope = undefined;
      this.hooks.doAction('plugin.deactivated', slot.name);
    }
  }

  private async enqueue(
    name: string,
    operation: Operation,
    perform: (slot: Slot) => Promise<void>,
  ): Promise<void> {
    ofType('string')(name, 'name');
    const slot = this.slots.get(name);
    if (!slot) return this.whenUnknown(name, operation);
    // Overlapping calls share one attempt, and its failure too.
    if (slot.queued?.operation === operation) return slot.queued.done;

    const turn = (): Promise<void> | void =>
      this.slots.get(name) === slot ? perform(slot) : this.whenUnknown(name, operation);
    const done = (slot.queued?.done ?? Promise.resolve()).then(turn, turn).finally(() => {
      if (slot.queued?.done === done) slot.queued = undefined;
    });
    slot.queued = { operation, done };
    return done;
  }

  private whenUnknown(name: string, operation: Operation): void {
    const isRemoval = operation === 'deactivate' || operation === 'uninstall';
    if (isRemoval && this.uninstalled.has(name)) return;
    throw invalidValue('name', 'the name of a registered plugin', name);
  }
}

function assertPlugin(plugin: unknown): void {
  if (Object(plugin) !== plugin) throw invalidType('plugin', 'an object', plugin);
  const members = plugin as Record<string, unknown>;
  ofType('string')(members.name, 'plugin.name');
  for (const step of ['setup', 'activate', 'deactivate', 'uninstall']) {
    if (step === 'setup' || members[step] !== undefined) {
      ofType('function')(members[step], `plugin.${step}`);
    }
  }
}
