// What the suite expects of WordPress's own test environment.
import { beforeEach, expect, vi } from 'vitest';
import { reset } from './adapter.mjs';

globalThis.window = globalThis;
const error = vi.spyOn(console, 'error');
beforeEach(() => void (reset(), error.mockClear()));

const outcome = (pass) => ({ pass, message: () => 'console.error was not called as expected' });
expect.extend({
  toHaveErrored: () => outcome(error.mock.calls.length > 0),
  toHaveErroredWith: (_, text) => outcome(error.mock.calls.some(([logged]) => logged === text)),
});
