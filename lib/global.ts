import * as functions from './hooks/global-functions.js';

export * from './hooks/global-functions.js';
// Package checkers that do not follow `export *` need to see one named export.
export { addAction } from './hooks/global-functions.js';

/** The same functions. It is a copy, because a module's own object cannot be stubbed. */
const all: typeof functions = { ...functions };
export default all;

// Exports nothing. It makes a user's compiler load `types.ts`, which says why.
export type {} from './types.js';
