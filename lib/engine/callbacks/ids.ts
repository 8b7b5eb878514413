// The `id` option: unique within a hook.
import { codedError, mustBe, show } from '../../core/errors.js';
import type { Key } from '../../core/names.js';
import { findChain } from '../../core/table.js';
import { findLast } from '../chains/search.js';
import type { Table } from '../table.js';
import { registrationOf } from './registration.js';

export function duplicateId(...details: Parameters<typeof mustBe>): Error {
  return codedError(Error, 'ERR_HOOK_DUPLICATE_ID', mustBe(...details));
}

export function assertUnusedId(table: Table, name: Key, id: string): void {
  const taken = findLast(findChain(table, name), id);
  if (taken === undefined) return;
  const owner = registrationOf(taken)!.owner?.label;
  const expected = owner === undefined ? 'unique' : `unique, and ${show(owner)} has it`;
  throw duplicateId('id', expected, id, name);
}
