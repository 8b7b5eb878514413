import * as functions from './hooks/shared.js';

export * from './hooks/shared.js';
// Package checkers that do not follow `export *` need to see one named export.
export { addAction } from './hooks/shared.js';
export default functions;
