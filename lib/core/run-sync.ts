// The second loop: a synchronous tracked run.
import { thisOf } from './entry.js';
import { call } from './interceptors.js';
import { closeRun, pop, push } from './run-stack.js';
import { isDue, nextEntry, outcomeOf, takeResult, type Run } from './run.js';

export function runSync(run: Run): unknown {
  const { stack } = run.registry;
  push(run);
  try {
    for (let entry = nextEntry(run); entry !== undefined; entry = nextEntry(run)) {
      const { options } = entry;
      const invoke = stack.invokeSync;
      let self: unknown = run.self;
      let { args } = run;
      if (options !== undefined && options.isPlain !== true) {
        if (!isDue(entry, run)) continue;
        self = thisOf(entry, run.self);
        if (options.argsFor && !invoke) args = options.argsFor(run.name, ...args);
      }
      let result;
      if (invoke !== undefined) result = invoke(run, entry, self, args);
      // This is `callEntry` written out, which keeps its frame off the user's stack trace.
      else if (args.length === 1) result = call.call(entry.callback, self, args[0]);
      else if (args.length === 2) result = call.call(entry.callback, self, args[0], args[1]);
      else result = Reflect.apply(entry.callback, self, args);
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
