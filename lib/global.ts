import * as functions from './hooks/shared.js';

export * from './hooks/shared.js';

/** All of this entry's functions. */
const all: typeof functions = { ...functions };
export default all;
