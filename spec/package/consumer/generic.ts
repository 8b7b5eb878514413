// Wrappers that are generic over the name. Compiled with and without @types/node, and never run.
import { EventEmitter, Hooks, stop, type Remover } from 'hookrail';

interface Events {
  order: [id: number, note?: string];
  error: [error: Error];
  close: [];
  'plugin.activated': [plugin: string];
  [reply: `reply:${string}`]: [body: string];
}
interface Filters {
  price: [amount: number, member: boolean];
  title: [title: string];
}
const emitter = new EventEmitter<Events, Filters>();
const hooks = new Hooks<Events, Filters>();
const scope = hooks.scope();

export function listen<Name extends keyof Events>(
  name: Name,
  listener: (...args: Events[Name]) => void,
): Remover[] {
  emitter.on(name, listener).addListener(name, listener, 1).once(name, listener, { id: 'a' });
  emitter.prependListener(name, listener).prependOnceListener(name, listener);
  emitter.off(name, listener).removeListener(name, listener).removeAllListeners(name);
  emitter.on(name, (...args) => listener(...args)).listenerCount(name, listener);
  hooks.addAction([name], (...args) => listener(...args));
  hooks.removeAction(name, listener);
  return [hooks.addAction(name, listener), scope.addAction(name, listener, 1)];
}

export async function run<Name extends keyof Events>(name: Name, ...args: Events[Name]) {
  const ran: boolean[] = [
    emitter.emit(name, ...args),
    emitter.dispatch(name, ...args),
    await emitter.dispatchAsync(name, ...args),
    hooks.doAction(name, ...args),
    hooks.doActionRefArray(name, args),
    await hooks.doActionAsync(name, ...args),
    await hooks.doActionParallel(name, ...args),
    scope.hooks.doAction(name, ...args),
  ];
  for (const listener of emitter.listeners(name)) listener(...args);
  return [
    ran,
    hooks.collectResults(name, ...args),
    await hooks.collectResultsAsync(name, ...args),
    hooks.firstResult(name, ...args),
    await hooks.firstResultAsync(name, ...args),
  ];
}

export function addFilter<Name extends keyof Filters>(
  name: Name,
  filter: (...args: Filters[Name]) => Filters[Name][0],
  slow: (...args: Filters[Name]) => Promise<Filters[Name][0]>,
): Remover[] {
  emitter.add(name, filter).add([name], slow, 1).clear(name, filter).cancel(name);
  hooks.addFilter(name, (...args) => filter(...args));
  hooks.addFilter(name, (...args) => stop(args[0]));
  hooks.removeFilter(name, filter);
  return [
    hooks.addFilter(name, filter),
    scope.addFilter(name, filter),
    scope.addFilter(name, slow),
  ];
}

export function apply<Name extends keyof Filters>(
  name: Name,
  ...args: Filters[Name]
): Filters[Name][0][] {
  return [
    emitter.trigger(name, ...args),
    hooks.applyFilters(name, ...args),
    hooks.applyFiltersRefArray(name, args),
    hooks.explain(name, ...args).value,
  ];
}

export function applyLater<Name extends keyof Filters>(
  name: Name,
  ...args: Filters[Name]
): Promise<Filters[Name][0]>[] {
  return [emitter.triggerAsync(name, ...args), hooks.applyFiltersAsync(name, ...args)];
}

// Some of the names, in a subclass.
export class Shop extends EventEmitter<Events> {
  relay<Name extends 'order' | 'close'>(name: Name, listener: (...args: Events[Name]) => void) {
    return (...args: Events[Name]) => this.once(name, listener).emit(name, ...args);
  }
}

// Other forms of a map of tuples.
type AnyName = Record<string, [count: number]>;
type Frozen = { move: readonly [x: number, y: number]; say: readonly [text: string] };
export function useAnyName<Name extends string>(name: Name, ...args: AnyName[Name]) {
  new EventEmitter<AnyName>().on(name, (count) => count.toFixed()).emit(name, ...args);
}
export function useFrozen<Name extends keyof Frozen>(
  name: Name,
  listener: (...args: Frozen[Name]) => void,
  ...args: EventEmitter.EventArgs<Frozen, Name>
) {
  new EventEmitter<Frozen>().on(name, listener).emit(name, ...args);
}

// A map with listener types goes through `EventArgs`.
type Mixed = { title: (title: string) => string; price?: [amount: number] };
export function useMixed<Name extends keyof Mixed>(
  name: Name,
  filter: (...args: EventEmitter.EventArgs<Mixed, Name>) => EventEmitter.EventArgs<Mixed, Name>[0],
  ...args: EventEmitter.EventArgs<Mixed, Name>
): EventEmitter.EventArgs<Mixed, Name>[0] {
  return new EventEmitter<Mixed, Mixed>()
    .on(name, filter)
    .add(name, filter)
    .trigger(name, ...args);
}

// No name at all.
hooks.addFilter([], (title: string) => title);

export function wrong<Name extends keyof Events, Other extends keyof Events>(
  name: Name,
  listener: (...args: Events[Other]) => void,
  ...args: Events[Other]
) {
  // @ts-expect-error: the listener of another name
  emitter.on(name, listener);
  // @ts-expect-error: the listener of another name
  scope.addAction(name, listener);
  // @ts-expect-error: a listener for only one of the names
  hooks.addAction(name, (id: number) => id);
  // @ts-expect-error: the arguments of another name
  emitter.emit(name, ...args);
  // @ts-expect-error: the arguments of another name
  hooks.doActionRefArray(name, args);
  // @ts-expect-error: arguments for only one of the names
  hooks.doAction(name, 7);
}

export function wrongFilter<Name extends keyof Filters, Other extends keyof Filters>(
  name: Name,
  filter: (...args: Filters[Other]) => Filters[Other][0],
  ...args: Filters[Name]
): string {
  // @ts-expect-error: the filter of another name
  hooks.addFilter(name, filter);
  // @ts-expect-error: a value for none of the names
  emitter.add(name, () => true);
  // @ts-expect-error: a filter that returns nothing
  scope.addFilter(name, () => {});
  // @ts-expect-error: the value may be a number
  return hooks.applyFilters(name, ...args);
}
