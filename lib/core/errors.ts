// Every error of hookrail's has a `code`, as Node's errors do.
// `#host` is the code that differs between Node and browsers.
import { pointAtCaller } from '#host';

/** The `code` of one of hookrail's errors. */
export type ErrorCode =
  | 'ERR_INVALID_ARG_TYPE'
  | 'ERR_INVALID_ARG_VALUE'
  | 'ERR_OUT_OF_RANGE'
  | 'ERR_INVALID_THIS'
  | 'ERR_HOOK_DUPLICATE_ID'
  | 'ERR_HOOK_ORDER'
  | 'ERR_HOOK_UNKNOWN'
  | 'ERR_HOOK_RECURSION'
  | 'ERR_HOOK_TIMEOUT'
  | 'ERR_INVALID_RETURN_VALUE'
  | 'ERR_UNHANDLED_ERROR'
  | 'ABORT_ERR'
  | 'ERR_PLUGIN_MISSING'
  | 'ERR_PLUGIN_IN_USE'
  | 'ERR_PLUGIN_CYCLE'
  | 'ERR_HOOKRAIL_VERSION'
  | 'ERR_HOOKRAIL_ALIAS'
  | 'ERR_HOOKRAIL_DEPENDENCY';

/** One of hookrail's errors. There is no such class, so tell them apart by `code`. */
export interface HookrailError extends Error {
  /** What went wrong. Unlike the message, it stays the same between releases. */
  code: ErrorCode;
}

export function codedError(Type: ErrorConstructor, code: ErrorCode, message: string): Error {
  return pointAtCaller(Object.assign(new Type(message), { code }));
}

/** Names a value in a message, without printing the inside of an object. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Object(value) !== value) return String(value);
  try {
    return `an instance of ${value!.constructor?.name ?? 'Object'}`;
  } catch {
    // A proxy may refuse the read.
    return 'an object';
  }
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
