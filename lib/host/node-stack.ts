const ROOM_FOR_OWN_FRAMES = 20;

/** The folder of the library in the text of a frame. A bundle has none, and then stacks stay whole. */
const OWN_FOLDER =
  /[^\s(]*[\\/](?:dist[\\/](?:cjs|esm)|build[\\/]modules|lib(?=[\\/]host[\\/]node-stack))[\\/]/;
const FRAME = /^\s+at /;
const BUILT_IN = /\bnode:events|\(<anonymous>\)$/;

/** Gives an error a stack that starts at the call that came into the library. */
export function pointAtCaller(error: Error): Error {
  const limit = Error.stackTraceLimit;
  if (!Error.captureStackTrace || !(limit > 0)) return error;
  // `Reflect.set` does not throw where the built-ins are frozen.
  Reflect.set(Error, 'stackTraceLimit', limit + ROOM_FOR_OWN_FRAMES);
  const probe: { stack?: unknown } = {};
  try {
    Error.captureStackTrace(probe);
  } finally {
    // The call stack may have run out.
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
  if (typeof probe.stack !== 'string' || typeof error.stack !== 'string') return error;

  const frames = probe.stack.split('\n').filter((line) => FRAME.test(line));
  const folder = frames[0]?.match(OWN_FOLDER)?.[0];
  const first = frames.findIndex((frame) => !frame.includes(folder!) && !BUILT_IN.test(frame));
  const start = error.stack.indexOf(error.message);
  if (folder === undefined || first < 0 || start < 0) return error;
  const heading = error.stack.slice(0, start) + error.message;
  error.stack = [heading, ...frames.slice(first, first + limit)].join('\n');
  return error;
}
