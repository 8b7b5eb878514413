// Turns the JIT on and has it compile every chain on its first run, here and in child processes.
const { enableJit } = require('hookrail/jit');
const { tuning } = require('../../dist/cjs/compiler.js');

enableJit();
Object.assign(tuning, { runsBeforeCompiling: 1, runsIfBusy: 1, sampleEvery: 1, backOff: 1 });
process.env.HOOKRAIL_PRELOAD = __filename;
