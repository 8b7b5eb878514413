import { CORE } from '../core/core.js';
import { invalidThis, invalidType } from '../core/errors.js';
import { assertCompatible } from '../core/installs.js';
import { promised } from '../core/run-async.js';
import type { Hooks } from './hooks.js';
import { Lifecycle } from './lifecycle.js';
import type { Plugin } from './plugin.js';
import type { Untyped } from './types.js';

// A symbol, so that it collides with nothing in a subclass.
const LIFECYCLE = Symbol('lifecycle');

/** Switches plugins on and off. The operations on one plugin run one at a time, in the order asked. */
export class Plugins<Actions = Untyped, Filters = Untyped> {
  /** @internal */
  readonly [LIFECYCLE]: Lifecycle;

  /** Manages plugins that hook into `hooks`. */
  constructor(hooks: Hooks<Actions, Filters>) {
    assertCompatible(hooks);
    if (!hooks?.[CORE]) throw invalidType('hooks', 'an instance of Hooks', hooks);
    this[LIFECYCLE] = new Lifecycle(hooks);
  }

  /** Makes a plugin known, without running any of it. */
  register(plugin: Plugin<Actions, Filters>): this {
    lifecycleOf(this).register(plugin);
    return this;
  }

  /** Whether the plugin has been activated or loaded, and not deactivated since. */
  isActive(name: string): boolean {
    return lifecycleOf(this).slots.get(name)?.isActive ?? false;
  }

  /** The names of the registered plugins, in the order registered. */
  list(): string[] {
    return [...lifecycleOf(this).slots.keys()];
  }

  /** Runs `setup` and `activate`, then fires `plugin.activated`. A failure leaves no callback behind. */
  activate(name: string): Promise<void> {
    return promised(() => lifecycleOf(this).start(name, 'activate'));
  }

  /** Runs `setup` alone, for a plugin that was activated in an earlier process. */
  load(name: string): Promise<void> {
    return promised(() => lifecycleOf(this).start(name, 'load'));
  }

  /** Runs `deactivate`; then, even if it threw, removes the callbacks and fires `plugin.deactivated`. */
  deactivate(name: string): Promise<void> {
    return promised(() => lifecycleOf(this).deactivate(name));
  }

  /** Deactivates the plugin, runs `uninstall`, forgets the plugin, then fires `plugin.uninstalled`. */
  uninstall(name: string): Promise<void> {
    return promised(() => lifecycleOf(this).uninstall(name));
  }
}

function lifecycleOf(plugins: { [LIFECYCLE]?: Lifecycle } | undefined): Lifecycle {
  const lifecycle = plugins?.[LIFECYCLE];
  if (lifecycle === undefined) throw invalidThis('a Plugins', plugins);
  return lifecycle;
}
