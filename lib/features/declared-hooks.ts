// `defineAction` and `defineFilter`: how the host says that a hook behaves.
import { codedError, invalidType, invalidValue, show } from '../core/errors.js';
import { checkedKey, type HookName, type Key } from '../core/names.js';
import type { Registry } from '../engine/engine.js';
import { ALL, DESTRUCT, isPattern } from '../engine/special-names.js';
import { checkedOptions, ofType, type Check } from '../util/checks.js';
import { Deprecations } from './deprecation.js';
import { Renames } from './renames.js';
import { checkTimeout } from './timeouts.js';

/** What can be declared of a hook of either kind. */
export interface HookSettings<Name = HookName> {
  /** `true` or a message. Each owner with a callback on it gets one `DeprecationWarning`. */
  deprecated?: boolean | string | undefined;
  /** Deprecates it, and its callbacks also join the runs of this name. */
  renamedTo?: Name | undefined;
  /** How many milliseconds each callback of an async run may take. */
  timeout?: number | undefined;
  /** An async run stays synchronous until a callback returns a promise. */
  eager?: boolean | undefined;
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

export type Settings = ActionSettings & FilterSettings;

const COMMON: Record<keyof HookSettings, { check: Check }> = {
  deprecated: {
    check(value, what, hook) {
      if (typeof value === 'boolean' || typeof value === 'string') return;
      throw invalidType(what, 'a boolean or a string', value, hook);
    },
  },
  renamedTo: { check: checkedKey },
  timeout: { check: checkTimeout },
  eager: { check: ofType('boolean') },
};
const SETTINGS = {
  action: { ...COMMON, replay: { check: ofType('boolean') } },
  filter: { ...COMMON, keepValue: { check: ofType('boolean') } },
};

const OWN_ACTIONS = /^((new|remove)Listener|plugin\.(activated|deactivated|reloaded|uninstalled))$/;

/** The declared hooks of one kind. */
export class DeclaredHooks {
  /** The names of the settings that some hook has had. */
  readonly settingsInUse = new Set<keyof Settings>();
  private readonly settings = new Map<Key, Settings>();
  private renames: Renames | undefined = undefined;
  private deprecations: Deprecations | undefined = undefined;

  constructor(private readonly registry: Registry) {}

  get hasRenames(): boolean {
    return this.renames?.isEmpty === false;
  }

  settingsOf(name: Key): Settings | undefined {
    return this.settings.get(name);
  }

  /** The names that a callback is also looked for under, when it is removed. */
  relatedNames(name: Key): Key[] {
    return this.renames?.related(name) ?? [];
  }

  /** Changes the settings that are given, and returns them all. */
  define(name: Key, given: unknown = {}): Settings {
    const { registry } = this;
    const changes = checkedOptions<Settings>(given, SETTINGS[registry.kind] as never, name);
    const settings: Settings = { ...this.settings.get(name), ...changes };
    const { deprecated = false, renamedTo } = settings;
    const newName = renamedTo === undefined ? undefined : checkedKey(renamedTo);
    if (
      newName === name ||
      (newName !== undefined && this.renames?.newerNames(newName).includes(name))
    ) {
      throw invalidValue('renamedTo', 'a name that does not lead back to it', newName, name);
    }

    this.settings.set(name, settings);
    for (const key of Object.keys(changes)) this.settingsInUse.add(key as keyof Settings);
    if ('renamedTo' in changes) (this.renames ??= new Renames(registry)).set(name, newName);
    if (newName === undefined && deprecated === false) this.deprecations?.set(name, undefined);
    else
      (this.deprecations ??= new Deprecations(registry)).set(name, adviceOf(newName, deprecated));
    return settings;
  }

  /** What the `declaredOnly` option asks of each name. */
  assertDeclared(name: Key): void {
    if (this.settings.has(name) || name === ALL) return;
    const { kind } = this.registry;
    const isOwnAction = name === DESTRUCT || OWN_ACTIONS.test(String(name));
    if ((kind === 'action' && isOwnAction) || isPattern(name)) return;
    const method = kind === 'action' ? 'defineAction' : 'defineFilter';
    const message = `The ${kind} ${show(name)} has not been declared with ${method}`;
    throw codedError(Error, 'ERR_HOOK_UNKNOWN', message);
  }
}

function adviceOf(newName: Key | undefined, deprecated: boolean | string): string {
  const use = newName === undefined ? '' : `Use ${show(newName)}.`;
  return `${use} ${typeof deprecated === 'string' ? deprecated : ''}`.trim();
}
