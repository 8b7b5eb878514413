import { invalidType } from '../core/errors.js';
import type { Scope } from '../hooks/scope.js';
import type { Untyped } from '../hooks/types.js';
import { ofType } from '../util/checks.js';

/** A plugin. Each of its functions may be async. */
export interface Plugin<Actions = Untyped, Filters = Untyped> {
  /** Unique among the plugins, and the `owner` of the plugin's callbacks. */
  readonly name: string;
  /** The names of the plugins that must be active for as long as this one is. */
  readonly requires?: readonly string[] | undefined;
  /** Adds its callbacks through `scope`. Runs on `activate` and on `load`. */
  setup(scope: Scope<Actions, Filters>): unknown;
  /** Runs after `setup` when the plugin is switched on, but not on `load`. */
  activate?(): unknown;
  /** Runs before its callbacks are removed. */
  deactivate?(): unknown;
  /** Runs before the plugin is forgotten. */
  uninstall?(): unknown;
  /** Anything else, such as a `version`. With `unknown`, a class instance would not fit. */
  [key: string]: Untyped;
}

export function assertPlugin(plugin: unknown): void {
  if (Object(plugin) !== plugin) throw invalidType('plugin', 'an object', plugin);
  const members = plugin as Record<string, unknown>;
  ofType('string')(members.name, 'plugin.name');
  const { requires = [] } = members;
  if (!Array.isArray(requires) || !requires.every((name) => typeof name === 'string')) {
    throw invalidType('plugin.requires', 'an array of names', requires);
  }
  for (const step of ['setup', 'activate', 'deactivate', 'uninstall']) {
    if (step === 'setup' || members[step] !== undefined) {
      ofType('function')(members[step], `plugin.${step}`);
    }
  }
}
