import { inspect } from 'node:util';

/** A plugin may throw anything, and `String` itself throws for some values. */
export function describeError(error: unknown): string {
  return error instanceof Error || typeof error === 'string' ? String(error) : inspect(error);
}
