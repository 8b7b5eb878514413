import * as functions from './hooks/global-functions.js';

export * from './hooks/global-functions.js';
// Package checkers that do not follow `export *` need to see one named export.
export { addAction } from './hooks/global-functions.js';
export default functions;

export type {} from './types.js';
