// The loop of a synchronous tracked run.
import { thisOf } from './entry.js';
import { functionCall } from './interceptors.js';
import { closeRun, pop, push } from './run-stack.js';
import { isDue, nextEntry, outcomeOf, takeResult, type Run } from './run.js';

export function runSync(run: Run): unknown {
  const { stack } = run.registry;
  push(run);
  try {
    for (let entry = nextEntry(run); entry !== undefined; entry = nextEntry(run)) {
      const { options } = entry;
      const invoke = stack.invokeSync;
      let thisArg: unknown = run.self;
      let { args } = run;
      if (options !== undefined && options.isPlain !== true) {
        if (!isDue(entry, run)) continue;
        thisArg = thisOf(entry, run.self);
        // Behind interceptors, `callEntry` does this.
        if (options.argsFor && !invoke) args = options.argsFor(run.name, ...args);
      }
      let result;
      if (invoke !== undefined) result = invoke(run, entry, thisArg, args);
      // This is `callEntry` written out, which keeps its frame off the user's stack trace.
      else if (args.length === 1) result = functionCall.call(entry.callback, thisArg, args[0]);
      else if (args.length === 2)
        result = functionCall.call(entry.callback, thisArg, args[0], args[1]);
      else result = Reflect.apply(entry.callback, thisArg, args);
      takeResult(run, result);
    }
    return outcomeOf(run);
  } catch (error) {
    throw stack.onThrow ? stack.onThrow(run, run.entry, error) : error;
  } finally {
    pop(run);
    closeRun(run);
  }
}
