import { pointAtCaller } from '#host';

export function codedError(
  Type: ErrorConstructor,
  code: string,
  message: string,
  more?: object,
): Error {
  return pointAtCaller(Object.assign(new Type(message), { code }, more));
}

/** Marks an error as one that `withOwner` may add to. */
export function ownerless(error: Error): Error {
  argumentErrors.add(error);
  return error;
}

/** Errors about an argument, whose message does not yet say who gave it. */
const argumentErrors = new WeakSet<object>();

/** Adds the owner to the message of an error about its argument. Any other error stays as it is. */
export function withOwner(error: unknown, owner: unknown): unknown {
  if (!argumentErrors.delete(error as Error)) return error;
  const { message, stack } = error as Error;
  const longer = message + ownerNote(owner);
  return Object.assign(error as Error, {
    message: longer,
    stack: stack?.replace(message, () => longer),
  });
}

/** Names a value in a message, without printing the inside of an object. */
export function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (Object(value) !== value) return String(value);
  return `an instance of ${value!.constructor?.name ?? 'Object'}`;
}

/** Ends a message with the owner, where there is one. */
export function ownerNote(owner: unknown): string {
  return owner === undefined ? '' : ` (owner ${show(owner)})`;
}

export function invalidThis(type: string, received: unknown): Error {
  const message = `This method must be called on ${type}, as in object.method(). Received ${show(received)}`;
  return codedError(TypeError, 'ERR_INVALID_THIS', message);
}

type BadArgument = (what: string, expected: string, value: unknown, hook?: unknown) => Error;

function badArgument(Type: ErrorConstructor, code: string): BadArgument {
  return (what, expected, value, hook) => {
    const place = hook === undefined ? '' : ` for hook ${[hook].flat().map(show)}`;
    return ownerless(
      codedError(
        Type,
        code,
        `The "${what}" argument${place} must be ${expected}. Received ${show(value)}`,
      ),
    );
  };
}

export const invalidType = badArgument(TypeError, 'ERR_INVALID_ARG_TYPE');
export const invalidValue = badArgument(TypeError, 'ERR_INVALID_ARG_VALUE');
export const outOfRange = badArgument(RangeError, 'ERR_OUT_OF_RANGE');
export const duplicateId = badArgument(Error, 'ERR_HOOK_DUPLICATE_ID');
