// The `deprecated` setting: each owner with a callback on such a hook gets one warning.
import { pointAtCaller, warn } from '#host';
import type { Entry } from '../core/entry.js';
import { show } from '../core/errors.js';
import type { Key } from '../core/names.js';
import type { Registry } from '../core/registry.js';
import { entriesOf } from '../core/table.js';
import { ownerNote } from './descriptors.js';
import { observe, type Observer } from './observers.js';
import { registrationsOf } from './options/registration.js';

/** The deprecated hooks of one kind. */
export class Deprecations implements Observer {
  private readonly hooks = new Map<Key, { advice: string; warned: Set<unknown> }>();

  constructor(private readonly registry: Registry) {
    observe(registry, this);
  }

  /** With no advice, the hook is no longer deprecated. */
  set(name: Key, advice: string | undefined): void {
    if (advice === undefined) return void this.hooks.delete(name);
    this.hooks.set(name, { advice, warned: this.hooks.get(name)?.warned ?? new Set() });
    for (const entry of entriesOf(this.registry.table, name)) this.added(name, entry);
  }

  added(name: Key, entry: Entry): void {
    const deprecation = this.hooks.get(name);
    if (deprecation === undefined) return;
    const { advice, warned } = deprecation;
    const owners = registrationsOf(entry).map(({ owner }) => owner?.label);
    for (const owner of owners.length > 0 ? owners : [undefined]) {
      if (warned.has(owner)) continue;
      warned.add(owner);
      const message = `A callback${ownerNote(owner)} uses the deprecated ${this.registry.kind} ${show(name)}. ${advice}`;
      warn(pointAtCaller(Object.assign(new Error(message.trim()), { name: 'DeprecationWarning' })));
    }
  }

  /** Another owner may have added the same callback. */
  changed(name: Key, entry?: Entry): void {
    if (entry) this.added(name, entry);
  }
}
