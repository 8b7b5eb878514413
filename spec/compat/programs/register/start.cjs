// Two things that depend on how Node started this file.
const asyncId = require('node:async_hooks').executionAsyncId();
const order = [];
Promise.resolve().then(() => order.push('promise'));
process.nextTick(() => order.push('tick'));
setImmediate(() => console.log(JSON.stringify({ asyncId, order })));
