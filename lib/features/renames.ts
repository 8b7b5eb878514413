// The `renamedTo` setting: the callbacks of an old name also join the runs of its new name.
import type { Key } from '../core/names.js';
import { resolverOf, type OldNames } from '../engine/chains/resolver.js';
import type { Registry } from '../engine/engine.js';

/** The renamed hooks of one kind. A new name may have been renamed in its turn. */
export class Renames implements OldNames {
  private readonly newNames = new Map<Key, Key>();

  constructor(private readonly registry: Registry) {}

  get isEmpty(): boolean {
    return this.newNames.size === 0;
  }

  /** With no new name, the rename is undone. */
  set(oldName: Key, newName: Key | undefined): void {
    const { registry, newNames } = this;
    if (newName === undefined) newNames.delete(oldName);
    else newNames.set(oldName, newName);
    const resolver = resolverOf(registry);
    resolver.sources.oldNames = this.isEmpty ? undefined : this;
    resolver.invalidate();
    // To a run in progress, the callbacks that join it are new.
    registry.revision++;
  }

  has(oldName: Key): boolean {
    return this.newNames.has(oldName);
  }

  /** The older names of a hook. */
  of(name: Key): Key[] {
    return [...this.newNames.keys()].filter((old) => this.newerNames(old).includes(name));
  }

  newerNames(oldName: Key): Key[] {
    const name = this.newNames.get(oldName);
    return name === undefined ? [] : [name, ...this.newerNames(name)];
  }

  /** The older and the newer names of a hook. */
  related(name: Key): Key[] {
    return [...this.of(name), ...this.newerNames(name)];
  }
}
