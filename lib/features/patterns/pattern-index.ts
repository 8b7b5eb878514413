import type { Key } from '../../core/names.js';
import { matchers } from '../../engine/special-names.js';

/** Keeps patterns by their literal prefix, so that a name is tried only against those it starts like. */
export class PatternIndex {
  /** By the length of the prefix, and then by the prefix. */
  private readonly patterns = new Map<number, Map<string, Set<symbol>>>();

  get isEmpty(): boolean {
    return this.patterns.size === 0;
  }

  add(pattern: symbol): void {
    const { prefix = '' } = matchers.get(pattern)!;
    const ofLength = this.patterns.get(prefix.length) ?? new Map<string, Set<symbol>>();
    const group = ofLength.get(prefix) ?? new Set();
    this.patterns.set(prefix.length, ofLength.set(prefix, group.add(pattern)));
  }

  delete(pattern: symbol): void {
    const { prefix = '' } = matchers.get(pattern)!;
    const ofLength = this.patterns.get(prefix.length);
    const group = ofLength?.get(prefix);
    if (!ofLength || !group) return;
    group.delete(pattern);
    if (group.size === 0) ofLength.delete(prefix);
    if (ofLength.size === 0) this.patterns.delete(prefix.length);
  }

  matching(name: Key): symbol[] {
    const found: symbol[] = [];
    if (typeof name !== 'string') return found;
    for (const [length, ofLength] of this.patterns) {
      for (const pattern of ofLength.get(name.slice(0, length)) ?? []) {
        if (matchers.get(pattern)!(name)) found.push(pattern);
      }
    }
    return found;
  }
}
