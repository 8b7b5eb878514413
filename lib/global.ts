import * as functions from './hooks/shared.js';

export * from './hooks/shared.js';
export default functions;
