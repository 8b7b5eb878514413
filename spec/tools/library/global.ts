// The same, for a library that imports only this entry.
import { addFilter, explain, intercept, scope } from 'hookrail/global';

export const values = [addFilter('a', String), explain('a', 1), scope('library')] as const;
export const functions = { addFilter, intercept };
