// `defineAction` and `defineFilter`: how the host says that a hook behaves.
import type { Registry } from '../core/core.js';
import { invalidType, invalidValue, show } from '../core/errors.js';
import { checkedKey, type HookName } from '../core/names.js';
import { renamesOf } from './renames.js';
import { checkTimeout } from './timeouts.js';
import { checkedOptions, ofType, type Check } from './options/checks.js';
import { deprecate } from './deprecation.js';
import { setReplay } from './replay.js';

/** What can be declared of a hook of either kind. */
export interface HookSettings<Name = HookName> {
  /** `true` or a message. Each owner with a callback on it gets one `DeprecationWarning`. */
  deprecated?: boolean | string | undefined;
  /** Deprecates it, and its callbacks also join the runs of this name. */
  renamedTo?: Name | undefined;
  /** How many milliseconds each callback of an async run may take. */
  timeout?: number | undefined;
}

/** What can be declared of an action. */
export interface ActionSettings<Name = HookName> extends HookSettings<Name> {
  /** A callback that is added after a tracked run is called at once, with the last run's arguments. */
  replay?: boolean | undefined;
}

/** What can be declared of a filter. */
export interface FilterSettings<Name = HookName> extends HookSettings<Name> {
  /** A result of `undefined` keeps the value. */
  keepValue?: boolean | undefined;
}

const COMMON: Record<keyof HookSettings, { check: Check }> = {
  deprecated: {
    check(value, what, hook) {
      if (typeof value === 'boolean' || typeof value === 'string') return;
      throw invalidType(what, 'a boolean or a string', value, hook);
    },
  },
  renamedTo: { check: checkedKey },
  timeout: { check: checkTimeout },
};
const SETTINGS = {
  action: { ...COMMON, replay: { check: ofType('boolean') } },
  filter: { ...COMMON, keepValue: { check: ofType('boolean') } },
};

type Settings = ActionSettings & FilterSettings;

export function define(registry: Registry, name: unknown, given: unknown = {}): void {
  const key = checkedKey(name);
  const changes = checkedOptions<Settings>(given, SETTINGS[registry.kind] as never, key);
  const settings: Settings = { ...registry.hooks.get(key)?.settings, ...changes };
  const newName = settings.renamedTo === undefined ? undefined : checkedKey(settings.renamedTo);
  if (
    newName !== undefined &&
    [newName, ...renamesOf(registry).newerNames(newName)].includes(key)
  ) {
    throw invalidValue('renamedTo', 'a name that does not lead back to it', newName, key);
  }

  const hook = registry.keep(key);
  hook.settings = settings;
  for (const setting of Object.keys(changes)) settingsInUse(registry).add(setting);
  if ('renamedTo' in changes) renamesOf(registry).set(key, newName);
  registry.relatedNames ??= (other) => renamesOf(registry).related(other);
  setReplay(registry, hook, settings.replay === true);
  const advice = [
    newName === undefined ? '' : `Use ${show(newName)}.`,
    typeof settings.deprecated === 'string' ? settings.deprecated : '',
  ];
  const isDeprecated = newName !== undefined || (settings.deprecated ?? false) !== false;
  deprecate(registry, key, isDeprecated ? advice.join(' ').trim() : undefined);
}

/** The names of the settings that some hook has had. */
export function settingsInUse(registry: Registry): Set<string> {
  return registry.feature('settingsInUse', () => new Set());
}
