// A value as one line of text, for the table of `explain`. It looks like JSON, and takes any value.
// It calls no getter, since reading one may use something up, such as the body of a request.

/** With `isFull`, it also shows the fields that `toJSON` or an error's message leaves out. */
export function textOf(value: unknown, isFull = false): string {
  /** Each object is written once, and after that only its number, so a cycle ends and the text stays small. */
  const numbers = new Map<object, number>();

  function write(each: unknown): string {
    if (typeof each === 'function') return `[Function ${String(peek(each, 'name') ?? '')}]`;
    if (typeof each === 'bigint') return `${each}n`;
    if (typeof each === 'string') return JSON.stringify(each);
    if (typeof each !== 'object' || each === null) return String(each);
    if (numbers.has(each)) return `[Ref ${numbers.get(each)}]`;
    numbers.set(each, numbers.size + 1);
    try {
      return writeObject(each);
    } catch {
      // Its `toJSON` or a proxy threw, or the value is too deep.
      return '[Object]';
    }
  }

  function writeObject(object: object): string {
    if (Array.isArray(object)) return `[${object.map(write)}]`;
    if (object instanceof Promise) return '[Promise]';
    const summary = summaryOf(object);
    if (summary !== undefined && (!isFull || ArrayBuffer.isView(object))) return summary;
    const fields = Object.keys(object).map((key) => {
      const { get, value } = Object.getOwnPropertyDescriptor(object, key)!;
      return `${write(key)}:${get ? '[Getter]' : write(value)}`;
    });
    return `${summary ?? ''}{${fields}}`;
  }

  /** How an object that is more than its fields describes itself. */
  function summaryOf(object: object): string | undefined {
    if (object instanceof RegExp) return String(object);
    if (object instanceof Error) return headingOf(object);
    if (isCollection(object)) return `${object.constructor.name} ${write([...object])}`;
    const toJSON = peek(object, 'toJSON');
    return typeof toJSON === 'function' ? write(toJSON.call(object)) : undefined;
  }

  return write(value);
}

function headingOf(error: Error): string {
  // Its name and message are getters, but the runtime's own.
  if (error.constructor.name === 'DOMException') return String(error);
  return Error.prototype.toString.call({
    name: peek(error, 'name'),
    message: peek(error, 'message'),
  });
}

/** Such as a `Map`, a `Set` or `Headers`. Not an iterator, which reading would use up. */
function isCollection(object: object): object is Iterable<unknown> {
  return Symbol.iterator in object && 'forEach' in object && !('next' in object);
}

/** The value of a property, own or inherited, unless that is a getter. */
function peek(object: object | null, key: string): unknown {
  if (object === null) return undefined;
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  return descriptor ? descriptor.value : peek(Object.getPrototypeOf(object), key);
}
