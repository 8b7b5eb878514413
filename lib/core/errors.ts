// Every error of hookrail's has a `code`, as Node's errors do.
// `#host` is the code that differs between Node and browsers.
import { pointAtCaller } from '#host';

export function codedError(Type: ErrorConstructor, code: string, message: string): Error {
  return pointAtCaller(Object.assign(new Type(message), { code }));
}

/** Names a value in a message, without printing the inside of an object. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Object(value) !== value) return String(value);
  return `an instance of ${value!.constructor?.name ?? 'Object'}`;
}

/** The message for a bad argument. `hook` is the name, or the names, that the call was about. */
export function mustBe(argument: string, expected: string, value: unknown, hook?: unknown): string {
  const place = hook === undefined ? '' : ` for hook ${[hook].flat().map(show)}`;
  return `The "${argument}" argument${place} must be ${expected}. Received ${show(value)}`;
}

export function invalidType(...details: Parameters<typeof mustBe>): Error {
  return codedError(TypeError, 'ERR_INVALID_ARG_TYPE', mustBe(...details));
}

export function invalidValue(...details: Parameters<typeof mustBe>): Error {
  return codedError(TypeError, 'ERR_INVALID_ARG_VALUE', mustBe(...details));
}

export function outOfRange(...details: Parameters<typeof mustBe>): Error {
  return codedError(RangeError, 'ERR_OUT_OF_RANGE', mustBe(...details));
}

export function invalidThis(type: string, received: unknown): Error {
  const message = `This method must be called on ${type}, as in object.method(). Received ${show(received)}`;
  return codedError(TypeError, 'ERR_INVALID_THIS', message);
}

/** What to throw for an `error` event that has no listener. */
export function unhandledError(emitted: unknown): Error {
  if (emitted instanceof Error) return emitted;
  const { message = emitted } = Object(emitted) as { message?: unknown };
  const error = codedError(Error, 'ERR_UNHANDLED_ERROR', `Unhandled error. (${show(message)})`);
  return Object.assign(error, { context: emitted });
}
