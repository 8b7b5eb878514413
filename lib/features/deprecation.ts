import { pointAtCaller, warn } from '#host';
import type { Registry } from '../core/core.js';
import { registrationsOf, type Entry } from '../core/entry.js';
import { ownerNote, show } from '../core/errors.js';
import type { Key } from '../core/names.js';

/** For each deprecated name: what to advise, and the owners that have been told. */
type Deprecations = Map<Key, { advice: string; told: Set<unknown> }>;

/** Warns each owner that has, or comes to have, a callback on the name. With no advice, stops that. */
export function deprecate(registry: Registry, name: Key, advice: string | undefined): void {
  const deprecations = registry.feature('deprecations', () => watchDeprecations(registry));
  if (advice === undefined) return void deprecations.delete(name);
  deprecations.set(name, { advice, told: deprecations.get(name)?.told ?? new Set() });
  warnOwners(registry, deprecations, name);
}

function watchDeprecations(registry: Registry): Deprecations {
  const deprecations: Deprecations = new Map();
  registry.observe({
    added: (name, entry) => warnOwners(registry, deprecations, name, [entry]),
    touched: (name) => warnOwners(registry, deprecations, name),
  });
  return deprecations;
}

function warnOwners(
  { kind, table }: Registry,
  deprecations: Deprecations,
  name: Key,
  entries?: Entry[],
): void {
  const deprecation = deprecations.get(name);
  if (deprecation === undefined) return;
  const { advice, told } = deprecation;
  for (const entry of entries ?? table.list(name)) {
    for (const owner of entry.registration
      ? registrationsOf(entry).map(({ owner }) => owner?.label)
      : [undefined]) {
      if (told.has(owner)) continue;
      told.add(owner);
      const message =
        `A callback${ownerNote(owner)} uses the deprecated ${kind} ${show(name)}. ${advice}`.trim();
      warn(pointAtCaller(Object.assign(new Error(message), { name: 'DeprecationWarning' })));
    }
  }
}
