import { jit } from './core/jit-slot.js';
import { canGenerateCode } from './jit/compile.js';
import { codeFor } from './jit/hot-chains.js';

/** Compiles hot chains from now on, in the whole process. Returns `false` where that is forbidden. */
export function enableJit(): boolean {
  if (!canGenerateCode()) return false;
  jit.codeFor = codeFor;
  return true;
}

export default { enableJit };
