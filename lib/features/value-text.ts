// A value as one line of text, for the table of `explain`. It looks like JSON, and takes any value.

/** A getter may make a new object each time, so only so many objects have their getters read. */
const MOST_ASKED = 100;

/** With `isFull`, it also shows private state, and what `toJSON` or an error's message leaves out. */
export function textOf(value: unknown, isFull = false): string {
  /** Each object is written once, and after that only its number, so a cycle ends and the text stays small. */
  const numbers = new Map<object, number>();
  let objectsToAsk = MOST_ASKED;

  function write(each: unknown): string {
    if (typeof each === 'function') return `[Function ${each.name}]`;
    if (typeof each === 'bigint') return `${each}n`;
    if (typeof each === 'string') return JSON.stringify(each);
    if (typeof each !== 'object' || each === null) return String(each);
    if (numbers.has(each)) return `[Ref ${numbers.get(each)}]`;
    numbers.set(each, numbers.size + 1);
    try {
      return writeObject(each);
    } catch {
      // A getter threw, or the value is too deep.
      return Object.prototype.toString.call(each);
    }
  }

  function writeObject(object: object): string {
    if (Array.isArray(object)) return `[${object.map(write)}]`;
    if (object instanceof Promise) return '[Promise]';
    const summary = summaryOf(object);
    if (summary !== undefined && (!isFull || ArrayBuffer.isView(object))) return summary;
    const own = Object.keys(object);
    // An object that shows nothing else may keep its state in private fields.
    const asksGetters = isFull && own.length === 0 && summary === undefined && objectsToAsk-- > 0;
    const fields = (asksGetters ? gettersOf(object) : own).map(
      (key) => `${write(key)}:${write(Reflect.get(object, key))}`,
    );
    return `${summary ?? ''}{${fields}}`;
  }

  /** How an object that is more than its fields describes itself. */
  function summaryOf(object: { toJSON?: unknown }): string | undefined {
    if (object instanceof Error || object instanceof RegExp) return String(object);
    if (isCollection(object)) return `${object.constructor.name} ${write([...object])}`;
    return typeof object.toJSON === 'function' ? write(object.toJSON()) : undefined;
  }

  return write(value);
}

/** Such as a `Map`, a `Set` or `Headers`. Not an iterator, which reading would use up. */
function isCollection(object: object): object is Iterable<unknown> {
  return Symbol.iterator in object && 'forEach' in object && !('next' in object);
}

/** The names of the getters that an object has from its classes. */
function gettersOf(object: object): string[] {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return [];
  const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
  return [...members.flatMap(([name, { get }]) => (get ? name : [])), ...gettersOf(prototype)];
}
