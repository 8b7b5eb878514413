export function codedError(
  Type: ErrorConstructor,
  code: string,
  message: string,
  more?: object,
): Error {
  return Object.assign(new Type(message), { code }, more);
}

/** Names a value in a message, without printing the inside of an object. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Object(value) !== value) return String(value);
  return `an instance of ${value!.constructor?.name ?? 'Object'}`;
}

type BadArgument = (what: string, expected: string, value: unknown, hook?: unknown) => Error;

function badArgument(Type: ErrorConstructor, code: string): BadArgument {
  return (what, expected, value, hook) =>
    codedError(
      Type,
      code,
      `The "${what}" argument${hook === undefined ? '' : ` for hook ${[hook].flat().map(show)}`} must be ${expected}. Received ${show(value)}`,
    );
}

export const invalidType = badArgument(TypeError, 'ERR_INVALID_ARG_TYPE');
export const invalidValue = badArgument(TypeError, 'ERR_INVALID_ARG_VALUE');
export const outOfRange = badArgument(RangeError, 'ERR_OUT_OF_RANGE');
export const duplicateId = badArgument(Error, 'ERR_HOOK_DUPLICATE_ID');
