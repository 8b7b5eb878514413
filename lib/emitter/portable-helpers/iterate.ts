// The static `on`. Events wait for calls of `next`, or those calls wait for events, never both.
// It is no async generator, which Hermes lacks and which would not listen until the first `next`.
import { invalidType, outOfRange } from '../../core/errors.js';
import { numberFrom } from '../../util/checks.js';
import { ASYNC_DISPOSE } from '../../util/dispose.js';
import { failOnAbort, signalOf, type AbortOptions } from './abort.js';
import { has, listen, type Listener, type Name, type Source } from './listeners.js';

/** Node also takes the water marks in their first spelling, with a small `m`. */
type Options = AbortOptions & { close?: Name[] } & {
  [Key in `${'high' | 'low'}Water${'M' | 'm'}ark`]?: number;
};

type Result = IteratorResult<unknown[], undefined>;

/** A call of `next` that waits for an event. */
interface Reader {
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export function iterate(source: Source, name: Name, options: Options = {}): object {
  const signal = signalOf(options);
  const high = waterMark(options, 'high', Number.MAX_SAFE_INTEGER);
  const low = waterMark(options, 'low', 1);
  // Keyed by their place in the sequence, because `shift` is slow on a long array.
  const events = new Map<number, unknown[]>();
  const readers: Reader[] = [];
  const removers: (() => void)[] = [];
  let eventsRead = 0;
  let isPaused = false;
  let isClosed = false;
  /** An error that no reader has had yet. It comes after the waiting events. */
  let failure: unknown;

  const receive: Listener = (...value) => {
    if (readers.length > 0) return readers.shift()!.resolve({ value, done: false });
    events.set(eventsRead + events.size, value);
    if (isPaused || events.size <= high) return;
    isPaused = true;
    source.pause!();
  };

  async function close(): Promise<Result> {
    const end: Result = { value: undefined, done: true };
    isClosed = true;
    while (removers.length > 0) removers.pop()!();
    for (const reader of readers.splice(0)) reader.resolve(end);
    return end;
  }

  function fail(error: unknown): void {
    if (readers.length > 0) readers.shift()!.reject(error);
    else failure = error;
    void close();
  }

  function next(): Promise<Result> {
    return new Promise((resolve, reject) => {
      const value = events.get(eventsRead);
      if (value) {
        events.delete(eventsRead++);
        if (isPaused && !isClosed && events.size < low) {
          source.resume!();
          isPaused = false;
        }
        resolve({ value, done: false });
      } else if (failure) {
        reject(failure);
        failure = undefined;
      } else {
        readers.push({ resolve, reject });
        if (isClosed) void close();
      }
    });
  }

  removers.push(listen(source, name, receive));
  if (name !== 'error' && has(source, 'on')) removers.push(listen(source, 'error', fail));
  for (const end of Array.from(options.close ?? []))
    removers.push(listen(source, end, () => void close()));
  if (signal) removers.push(failOnAbort(signal, fail));

  const iterator: object = {
    next,
    return: close,
    throw(error: unknown): void {
      if (!(error instanceof Error)) throw invalidType('error', 'an Error', error);
      fail(error);
    },
    // Without the symbol, a transpiled `for await` looks for this string.
    [Symbol.asyncIterator ?? '@@asyncIterator']: () => iterator,
    [ASYNC_DISPOSE]: close,
  };
  return iterator;
}

function waterMark(options: Options, which: 'high' | 'low', fallback: number): number {
  const key = `${which}WaterMark` as const;
  const mark = options[key] ?? options[`${which}Watermark`] ?? fallback;
  numberFrom(1, true)(mark, key);
  if (!Number.isSafeInteger(mark)) throw outOfRange(key, 'a safe integer', mark);
  return mark;
}
