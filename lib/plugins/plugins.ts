import { printAs } from '#host';
import { invalidThis, invalidType } from '../core/errors.js';
import { STATE } from '../engine/engine.js';
import { assertCompatible } from '../engine/installs.js';
import { checkTimeout } from '../features/timeouts.js';
import type { Hooks } from '../hooks/hooks.js';
import type { OrOverride, Untyped } from '../hooks/types.js';
import { checkedOptions, ofType } from '../util/checks.js';
import { promised } from '../util/failures.js';
import { Lifecycle } from './lifecycle.js';
import type { Plugin } from './plugin.js';
import type { PluginStatus } from './slot.js';

/** Settings for `new Plugins()`. */
export interface PluginsOptions {
  /** How many milliseconds each function of a plugin may take. */
  timeout?: number | undefined;
}

/** Options of `deactivate` and `uninstall`. */
export interface StopOptions {
  /** Deactivate the plugins that require it first, in place of refusing. */
  cascade?: boolean | undefined;
}

// A symbol, so that it collides with nothing in a subclass.
const LIFECYCLE = Symbol('lifecycle');

/** Switches plugins on and off. The operations on one plugin run one at a time, in the order asked. */
export class Plugins<Actions = Untyped, Filters = Untyped> {
  /** @internal */
  readonly [LIFECYCLE]: Lifecycle;

  /** Manages plugins that hook into `hooks`. */
  constructor(hooks: Hooks<Actions, Filters>, options: PluginsOptions = {}) {
    assertCompatible(hooks);
    if (!hooks?.[STATE]) throw invalidType('hooks', 'an instance of Hooks', hooks);
    this[LIFECYCLE] = new Lifecycle(
      hooks,
      checkedOptions<PluginsOptions>(options, { timeout: { check: checkTimeout } }).timeout,
    );
  }

  /**
   * Makes a plugin known, without running any of it.
   *
   * @example
   * const plugins = new Plugins(new Hooks());
   * plugins.register({ name: 'tax', setup: (scope) => scope.addFilter('total', (n) => n * 1.2) });
   * console.log(plugins.list()); // => [ 'tax' ]
   */
  register(plugin: Plugin<Actions, Filters>): this {
    lifecycleOf(this).register(plugin);
    return this;
  }

  /**
   * The version that is registered under this name now, if there is one.
   *
   * @example
   * const plugins = new Plugins(new Hooks());
   * plugins.register({ name: 'tax', version: '1.0.0', setup() {} });
   * console.log(plugins.get('tax')?.version); // => 1.0.0
   */
  get<Override extends never = never>(
    ...args: OrOverride<[name: string], Override>
  ): OrOverride<Plugin<Actions, Filters> | undefined, Override>;
  // `OrOverride` lets a subclass keep a `get` of its own, with any signature.
  get(name: string): Plugin<Actions, Filters> | undefined {
    return lifecycleOf(this).slots.get(name)?.plugin;
  }

  /** Whether the plugin has been activated or loaded, and not deactivated since. */
  isActive(name: string): boolean {
    return lifecycleOf(this).slots.get(name)?.isActive ?? false;
  }

  /**
   * The plugin's state, and the error of a start that failed. Throws for a name that is not registered.
   *
   * @example
   * const plugins = new Plugins(new Hooks());
   * plugins.register({ name: 'tax', setup() {} });
   * console.log(plugins.status('tax').state); // => inactive
   */
  status(name: string): PluginStatus {
    return lifecycleOf(this).status(name);
  }

  /** The names of the registered plugins, in the order registered. */
  list(): string[] {
    return [...lifecycleOf(this).slots.keys()];
  }

  /**
   * Starts its requirements, runs `setup` and `activate`, then fires `plugin.activated`. A failure leaves no callback behind.
   *
   * @example
   * const plugins = new Plugins(new Hooks());
   * plugins.register({ name: 'tax', setup: () => console.log('set up') });
   * await plugins.activate('tax'); // => set up
   */
  activate(name: string): Promise<void> {
    return request(this, (lifecycle) => lifecycle.start(name, 'activate'));
  }

  /** Runs `setup` alone, for a plugin that was activated in an earlier process. */
  load(name: string): Promise<void> {
    return request(this, (lifecycle) => lifecycle.start(name, 'load'));
  }

  /**
   * Swaps in a new version of a registered plugin, then fires `plugin.reloaded`. If its `setup` fails, the old one stays.
   *
   * @example
   * const plugins = new Plugins(new Hooks());
   * await plugins.register({ name: 'tax', setup() {} }).activate('tax');
   * await plugins.reload({ name: 'tax', setup: () => console.log('v2') }); // => v2
   */
  reload(plugin: Plugin<Actions, Filters>): Promise<void> {
    return request(this, (lifecycle) => lifecycle.reload(plugin));
  }

  /**
   * Runs `deactivate`; then, even if it threw, removes the callbacks and fires `plugin.deactivated`.
   *
   * @example
   * const plugins = new Plugins(new Hooks());
   * plugins.register({ name: 'tax', setup() {}, deactivate: () => console.log('goodbye') });
   * await plugins.activate('tax');
   * await plugins.deactivate('tax'); // => goodbye
   */
  deactivate(name: string, options?: StopOptions | number): Promise<void> {
    return request(this, (lifecycle) => lifecycle.deactivate(name, cascadeIn(options)));
  }

  /** Deactivates the plugin, runs `uninstall`, forgets the plugin, then fires `plugin.uninstalled`. */
  uninstall(name: string, options?: StopOptions | number): Promise<void> {
    return request(this, (lifecycle) => lifecycle.uninstall(name, cascadeIn(options)));
  }
}

printAs(
  Plugins.prototype,
  [LIFECYCLE],
  ({ [LIFECYCLE]: lifecycle }) =>
    lifecycle && {
      plugins: Object.fromEntries(
        [...lifecycle.slots].map(([name, slot]) => [name, slot.status().state]),
      ),
    },
);

/** Makes a request, and turns bad input into a rejection. */
function request(plugins: Plugins, make: (lifecycle: Lifecycle) => Promise<void>): Promise<void> {
  const promise = promised<void>(() => make(lifecycleOf(plugins)));
  // A plugin may ask and not wait for the answer. Under `onError` that must not end the process.
  if (plugins?.[LIFECYCLE]?.isIsolatingCaller()) promise.catch(() => {});
  return promise;
}

function cascadeIn(options: unknown = {}): boolean {
  // As the callback of `map`, a method gets an index here.
  if (typeof options === 'number') return false;
  return (
    checkedOptions<StopOptions>(options, { cascade: { check: ofType('boolean') } }).cascade ?? false
  );
}

function lifecycleOf(plugins: { [LIFECYCLE]?: Lifecycle } | undefined): Lifecycle {
  const lifecycle = plugins?.[LIFECYCLE];
  if (lifecycle === undefined) throw invalidThis('a Plugins', plugins);
  return lifecycle;
}
