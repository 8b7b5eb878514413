import { canGenerateCode } from './core/jit/compile.js';
import { compiler } from './core/jit/hot-chains.js';
import { jit } from './core/jit/slot.js';

/** Compiles hot chains from now on, in the whole process. Returns `false` where that is forbidden. */
export function enableJit(): boolean {
  if (!canGenerateCode()) return false;
  Object.assign(jit, compiler);
  return true;
}

export default { enableJit };
