// What a callback is found by: its function, or its id.
import type { Callable } from '../../core/entry.js';
import { toCallable } from '../method-pairs.js';

export type CallableOrId = Callable | string;

export function toCallableOrId(value: unknown, hook: unknown): CallableOrId {
  return typeof value === 'string' ? value : toCallable(value, hook);
}
