// The `deprecated` setting: each owner with a callback on such a hook gets one warning.
import { pointAtCaller, warn } from '#host';
import type { Entry } from '../core/entry.js';
import { show } from '../core/errors.js';
import type { Key } from '../core/names.js';
import { entriesOf } from '../core/table.js';
import { ownerNote } from '../engine/callbacks/descriptors.js';
import { registrationsOf } from '../engine/callbacks/registration.js';
import type { Registry } from '../engine/engine.js';
import { observe, type Observer } from '../engine/observers.js';

/** Remembers owners without keeping them alive. Only values such as strings have to be kept. */
class OwnerSet {
  private readonly objects = new WeakSet<object>();
  private readonly values = new Set<unknown>();

  /** Says whether the owner is new. */
  addNew(owner: unknown): boolean {
    if (this.objects.has(owner as object) || this.values.has(owner)) return false;
    try {
      this.objects.add(owner as object);
    } catch {
      this.values.add(owner);
    }
    return true;
  }
}

/** The deprecated hooks of one kind. */
export class Deprecations implements Observer {
  private readonly hooks = new Map<Key, { advice: string; warned: OwnerSet }>();

  constructor(private readonly registry: Registry) {
    observe(registry, this);
  }

  /** With no advice, the hook is no longer deprecated. */
  set(name: Key, advice: string | undefined): void {
    if (advice === undefined) return void this.hooks.delete(name);
    this.hooks.set(name, { advice, warned: this.hooks.get(name)?.warned ?? new OwnerSet() });
    for (const entry of entriesOf(this.registry.table, name)) this.added(name, entry);
  }

  added(name: Key, entry: Entry): void {
    const deprecation = this.hooks.get(name);
    if (deprecation === undefined) return;
    const { advice, warned } = deprecation;
    const owners = registrationsOf(entry).map(({ owner }) => owner?.label);
    for (const owner of owners.length > 0 ? owners : [undefined]) {
      if (!warned.addNew(owner)) continue;
      const message = `A callback${ownerNote(owner)} uses the deprecated ${this.registry.kind} ${show(name)}. ${advice}`;
      warn(pointAtCaller(Object.assign(new Error(message.trim()), { name: 'DeprecationWarning' })));
    }
  }

  /** Another owner may have added the same callback. */
  changed(name: Key, entry?: Entry): void {
    if (entry) this.added(name, entry);
  }
}
