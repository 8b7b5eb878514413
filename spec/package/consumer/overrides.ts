// Subclasses with their own `add`, `clear`, `cancel`, `dispatch` or `trigger`. It is never run.
import { EventEmitter, hooksOf } from 'hookrail';
import { EventEmitter as Lite } from 'hookrail/lite';
import { EventEmitter as NodeBased } from 'hookrail/node';
import { typeOf } from './exact.cjs';

type Events = { idle: []; job: [id: number] };
type Filters = { delay: [ms: number]; title: [title: string, long: boolean] };

export class Queue extends EventEmitter<Events, Filters> {
  add<Result>(job: () => Result, options?: { urgent: boolean }): Promise<Result> {
    return Promise.resolve(options && job()).then(job);
  }
  clear(): void {}
  cancel = (reason: string): boolean => reason !== '';
  dispatch(a: 1, b: 2, c: 3, d: 4, e: 5, f: 6): number {
    return a + b + c + d + e + f;
  }
  trigger(): string;
  trigger(times: number): string[];
  trigger(times?: number): string | string[] {
    return times ? [''] : '';
  }
}
export class Watcher extends NodeBased {
  add(...paths: string[]): this {
    return super.add(paths, String);
  }
  async clear(this: Watcher, { force }: { force: boolean }) {
    return force;
  }
}
export class Cart extends Lite<Events, Filters> {
  add(item: { price: number }): number {
    return item.price;
  }
  clear(): void {}
  cancel(order: number, why: string, who: string, when: Date) {
    return [order, why, who, when];
  }
  dispatch(action: { type: string }) {
    return action;
  }
  trigger = () => null;
}
export class Pool<Item> extends EventEmitter<{ added: [item: Item] }> {
  add(item: Item): boolean {
    return this.emit('added', item);
  }
}
export interface Client extends EventEmitter {
  dispatch(request: { path: string }, onReply: () => void): number;
}

export declare class Bot extends EventEmitter {
  static once<From extends EventEmitter>(from: From, name: 'ready'): Promise<[From]>;
  static on<From extends EventEmitter>(from: From, name: 'ready'): AsyncIterable<[From]>;
}

// They are still emitters, and their own methods are the ones that callers see.
declare const client: Client;
export const emitters: EventEmitter[] = [new Queue(), new Watcher(), new Pool<string>(), client];
export const typed: [EventEmitter<Events, Filters>, Lite<Events, Filters>] = [
  new Queue(),
  new Cart(),
];
typeOf(new Queue().add(() => 1)).is<Promise<number>>();
typeOf(hooksOf(new Queue()).applyFilters('delay', 5)).is<number>();

// Where they are not overridden, the methods are exact.
const shop = new EventEmitter<Events, Filters>();
type Shop = typeof shop;
typeOf(shop.add('delay', (ms) => (typeOf(ms).is<number>(), ms), 1)).is<Shop>();
typeOf(shop.add<'delay'>(['delay'], Math.round).clear('delay', 'id').cancel()).is<Shop>();
typeOf(shop.dispatch('job', 1)).is<boolean>();
typeOf(shop.trigger('title', '', true)).is<string>();
typeOf(shop.trigger.bind(shop)('delay', 1)).is<number>();
declare const method: <Name extends keyof Shop>(name: Name) => Shop[Name];
declare const resultOf: <Result>(method: (...args: never) => Result) => Result;
typeOf(resultOf(method('dispatch'))).is<boolean>();
typeOf({} as ReturnType<Shop['add' | 'clear' | 'cancel']>).is<Shop>();
typeOf({} as ReturnType<Shop['trigger']>).is<string | number>();
typeOf({} as Parameters<Shop['clear']>['length']).is<2 | 3>();
typeOf({} as Parameters<Shop['dispatch']>[0]).is<'idle' | 'job'>();
export const delayOf: (name: 'delay', ms: number) => number = shop.trigger;
// @ts-expect-error: an argument too many
shop.add('delay', Math.round, 1, 1, 1);
// @ts-expect-error: an argument too many
shop.dispatch('idle', 1);
// @ts-expect-error: no filter to remove
shop.clear('delay');
// @ts-expect-error: an undefined name
shop.cancel(undefined);
// @ts-expect-error: filters of other names
export const otherFilters: EventEmitter<Events, { rate: [percent: number] }> = shop;
// @ts-expect-error: another map of events
export const wrongEvents: EventEmitter<{ job: [id: string] }, Filters> = shop;

// A function of the type of `dispatch` or `trigger` can pass its arguments on.
const small = new Lite<Events, Filters>();
const dispatch: Shop['dispatch'] = (name, ...args) => shop.dispatch(name, ...args);
const trigger: Shop['trigger'] = (name, ...args) => shop.trigger(name, ...args);
export const forwarders: Pick<typeof small, 'dispatch' | 'trigger'> = {
  dispatch: (name, ...args) => small.dispatch(name, ...args),
  trigger: (name, ...args) => small.trigger(name, ...args),
};
typeOf(trigger('delay', 1)).is<number>();
// @ts-expect-error: the id is a number
dispatch('job', '1');

// What cannot be allowed.
// @ts-expect-error: a private member
export class Private extends EventEmitter {
  private clear() {}
}
export class Field extends EventEmitter {
  // @ts-expect-error: not a function
  cancel = false;
}
