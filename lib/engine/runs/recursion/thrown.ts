// Recognises the errors of a cycle among whatever a callback may throw.

/** A getter could make up causes without end. */
const MOST_WRAPPINGS = 10_000;

/** Whether a failure is that of a cycle, perhaps gathered or wrapped on its way out. */
export function isRecursion(error: unknown): boolean {
  return askSafely(() => {
    const found = new Set([error]);
    for (const each of found) {
      const { code, errors, cause } = Object(each) as Record<string, unknown>;
      if (code === 'ERR_HOOK_RECURSION') return true;
      if (found.size > MOST_WRAPPINGS) break;
      for (const inner of Array.isArray(errors) ? errors : [cause]) found.add(inner);
    }
    return false;
  });
}

/** The second is from V8 compiling a regular expression, and the third from Firefox. */
const OVERFLOWS = ['Maximum call stack size exceeded', ': Stack overflow', 'too much recursion'];

export function isStackOverflow(error: unknown): boolean {
  return askSafely(
    () => error instanceof Error && OVERFLOWS.some((text) => error.message.includes(text)),
  );
}

/** Anything can be thrown, even a value that throws when it is read. The answer is then no. */
function askSafely(question: () => boolean): boolean {
  try {
    return question();
  } catch (failure) {
    // There was no call stack left to find out, so leave it to an outer run.
    if (failure instanceof RangeError) throw failure;
    return false;
  }
}
