// `events` as a CommonJS module with named exports, which serves both `import` and `require`.
import EventEmitter from './node.cjs';

// Node finds the names by reading the text of a file. This line leads it to them, and never runs.
// eslint-disable-next-line no-constant-condition, @typescript-eslint/no-require-imports
if (false) module.exports = require('../node.js');
// Written so that Node's reading does not take it to replace the line above.
Object.assign(module, { exports: EventEmitter });
