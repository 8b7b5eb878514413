import type { Registry } from '../core/core.js';
import { codedError, ownerless, show } from '../core/errors.js';
import { checkedKey, type Key } from '../core/names.js';
import { ALL, DESTRUCT, isPattern } from '../features/special-names.js';

const OWN_ACTIONS = /^((new|remove)Listener|plugin\.(activated|deactivated|reloaded|uninstalled))$/;

/** Checks the name that a method of `Hooks` is to run. */
export function nameToRun(registry: Registry, name: unknown): Key {
  const key = checkedKey(name);
  if (registry.core.declaredOnly) assertDeclared(registry, key);
  return key;
}

export function assertDeclared({ hooks, kind }: Registry, name: Key): void {
  const isOwnAction = name === DESTRUCT || OWN_ACTIONS.test(String(name));
  const isOwn = name === ALL || (kind === 'action' && isOwnAction);
  if (isOwn || hooks.get(name)?.settings || isPattern(name)) return;
  const method = kind === 'action' ? 'defineAction' : 'defineFilter';
  throw ownerless(
    codedError(
      Error,
      'ERR_HOOK_UNKNOWN',
      `The ${kind} ${show(name)} has not been declared with ${method}`,
    ),
  );
}
