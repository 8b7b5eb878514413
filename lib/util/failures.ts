// Helpers for work in which several steps may fail.

/** Calls `action` for every item even if some throw, then throws the first error. */
export function callEach<Item>(items: Iterable<Item>, action: (item: Item) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      action(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

/** Turns what `start` throws into a rejection, without the extra ticks of an `async` function. */
export function promised<Result>(start: () => Promise<unknown>): Promise<Result> {
  try {
    return start() as Promise<Result>;
  } catch (error) {
    return Promise.reject(error);
  }
}
