import { jit } from './engine/runs/jit-slot.js';
import { canGenerateCode } from './jit/compile.js';
import { emitLoopFor, runFor } from './jit/hot-chains.js';

/** Compiles hot chains from now on, in the whole process. Returns `false` where that is forbidden. */
export function enableJit(): boolean {
  if (!canGenerateCode()) return false;
  Object.assign(jit, { emitLoopFor, runFor });
  return true;
}

export default { enableJit };
