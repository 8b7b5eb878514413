// Copies of a short chain with one change. A call to `toSpliced` costs more than all the rest of
// `on` or `off`. A loop is cheaper, and an array literal cheaper still.
import { goesBefore, type Entry } from '../entry.js';

export function withEntry(entries: readonly Entry[], entry: Entry): Entry[] {
  const { length } = entries;
  if (length > 2 || goesBefore(entry, entries[length - 1])) return copyWith(entries, entry);
  return length === 1 ? [entries[0], entry] : [entries[0], entries[1], entry];
}

export function withoutIndex(entries: readonly Entry[], removed: number): Entry[] {
  const { length } = entries;
  if (length > 3) return copyWithout(entries, removed);
  const first = entries[removed === 0 ? 1 : 0];
  return length === 2 ? [first] : [first, entries[removed === 2 ? 1 : 2]];
}

function copyWith(entries: readonly Entry[], entry: Entry): Entry[] {
  const copy = new Array<Entry>(entries.length + 1);
  let index = entries.length;
  for (; index > 0 && goesBefore(entry, entries[index - 1]); index--)
    copy[index] = entries[index - 1];
  copy[index] = entry;
  while (index-- > 0) copy[index] = entries[index];
  return copy;
}

function copyWithout(entries: readonly Entry[], removed: number): Entry[] {
  const copy = new Array<Entry>(entries.length - 1);
  for (let index = 0; index < copy.length; index++)
    copy[index] = entries[index < removed ? index : index + 1];
  return copy;
}
