// Turns the JIT on and has it compile every chain on its first run.
const { enableJit } = require('hookrail/jit');
const { tuning } = require('../../dist/cjs/compiler.js');

enableJit();
Object.assign(tuning, { runsBeforeCompiling: 1, runsIfBusy: 1, sampleEvery: 1, backOff: 1 });
require('./preload.cjs')(__filename);
