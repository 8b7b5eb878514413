// Compiled against the built declarations, with and without @types/node. It is never run.
import DefaultEmitter, {
  ALL,
  DESTRUCT,
  errorMonitor,
  EventEmitter,
  Hooks,
  hooksOf,
  pattern,
  Plugins,
  stop,
} from 'hookrail';
import type { CallbackOptions, Descriptor, Plugin, Scope, Stop, TraceRecord } from 'hookrail';
import globalHooks, { addFilter, applyFilters } from 'hookrail/global';
import jit, { enableJit } from 'hookrail/jit';
import NodeDefault, { EventEmitter as NodeBased, once } from 'hookrail/node';
import { typeOf } from './exact.cjs';

interface Events {
  order: [id: number, note?: string];
  close: () => void;
  [user: `user:${string}`]: [name: string];
}
type Filters = { price: [amount: number, member: boolean]; title: (title: string) => string };

const shop = new EventEmitter<Events, Filters>();
shop.on('order', (id, note) => [typeOf(id).is<number>(), typeOf(note).is<string | undefined>()], 1);
shop.once('user:7', (name) => typeOf(name).is<string>(), { id: 'greet' } satisfies CallbackOptions);
shop
  .on('close', [shop, 'cancel'])
  .off('close', 'greet')
  .on('close', () => {}, shop)
  .off('close');
shop.on('newListener', (name) => typeOf(name).is<string | symbol>()).on(errorMonitor, () => {});
shop.on(ALL, () => stop());
shop
  .add('price', (amount, member) => (member ? stop(0) : amount))
  .add('title', async (title) => title);
typeOf(shop.emit('order', 1)).is<boolean>();
typeOf(shop.dispatchAsync('user:7', 'Ada')).is<Promise<boolean>>();
typeOf(shop.trigger('price', 1, true)).is<number>();
typeOf(shop.triggerAsync('title', '')).is<Promise<string>>();
typeOf(hooksOf(shop)).is<Hooks<Events, Filters>>();
typeOf(stop(1)).is<Stop<number>>();

// @ts-expect-error: an unknown name
shop.on('ordered', () => {});
// @ts-expect-error: an unknown name
shop.emit('ordered');
// @ts-expect-error: a filter's name is not an event's
shop.dispatch('price', 1, true);
// @ts-expect-error: a wrong argument
shop.emit('order', '1');
// @ts-expect-error: a missing argument
shop.emit('user:7');
// @ts-expect-error: an argument too many
shop.emit('close', 1);
// @ts-expect-error: a listener with a wrong parameter
shop.on('order', (id: string) => id);
// @ts-expect-error: a filter that returns nothing
shop.add('price', () => {});
// @ts-expect-error: an async filter that returns nothing
shop.add('price', async () => {});
// @ts-expect-error: a filter that returns another type
shop.add('title', () => 5);
// @ts-expect-error: a stop with another type
shop.add('price', () => stop('free'));
// @ts-expect-error: an unknown option
shop.add('price', (amount) => amount, { priorty: 1 });
// @ts-expect-error: a wrong value
shop.trigger('price', '1', true);

const hooks = new Hooks<Events, Filters>({
  onError: (error, descriptor) => typeOf(descriptor).is<Descriptor>(),
});
typeOf(new EventEmitter({ hooks }).trigger('title', '')).is<string>();
hooks.addAction(['order', 'close'], () => {});
hooks.addAction(DESTRUCT, () => {});
hooks.addFilter(ALL, () => {});
hooks.doActionRefArray('order', [1]);
hooks.trace((record) => typeOf(record).is<TraceRecord>());
typeOf(hooks.applyFiltersRefArray('price', [1, true])).is<number>();
typeOf(hooks.explain('title', '').value).is<string>();
typeOf(hooks.hasAction('order', 'greet')).is<number | false>();
{
  using owned = hooks;
  using scope: Scope<Events, Filters> = owned.scope('me');
  using remove = scope.addFilter('title', (title) => title.trim());
  typeOf(remove()).is<boolean>();
}
// @ts-expect-error: an unknown name
hooks.doActionParallel('ordered');
// @ts-expect-error: a filter that returns nothing
hooks.scope().addFilter('title', () => {});
// @ts-expect-error: an undefined name
hooks.removeAllActions(undefined);

const plugin: Plugin<Events, Filters> = {
  name: 'tax',
  setup: (scope) => scope.addFilter('price', (amount) => amount * 1.2),
};
new Plugins(hooks).register(plugin).register({
  name: 'typo',
  // @ts-expect-error: a plugin's scope is typed too
  setup: (scope) => scope.addAction('ordered', () => {}),
});
hooks.addAction('plugin.activated', (name) => typeOf(name).is<string>());

// A subclass that is generic over extra events emits its own without a cast.
interface JobEvents {
  done: [result: number];
}
class Job<Extra = unknown> extends EventEmitter<JobEvents & Extra> {
  start() {
    this.finish();
  }
  finish(this: Job) {
    this.emit('done', 1);
    // @ts-expect-error: its own events are still checked
    this.emit('done', '1');
  }
}
const upload = new Job<{ progress: [percent: number] }>();
upload
  .on('progress', (percent) => typeOf(percent).is<number>())
  .on('done', (result) => typeOf(result).is<number>());
upload.finish();

// Every import form, without maps.
const emitters: EventEmitter[] = [new DefaultEmitter(), new NodeDefault(), new NodeBased(), shop];
const viaDefault: DefaultEmitter<Events> = new DefaultEmitter.EventEmitter<Events>();
emitters[0]
  .on(Symbol(), (text: string) => text)
  .add(1, (value) => value + 1)
  .emit('anything', viaDefault);
once(emitters[1], 'a').then(([first]) => first.anything);
addFilter('a', (value) => value + 1);
globalHooks.doAction('a', applyFilters('a', 1));
typeOf(enableJit() && jit.enableJit()).is<boolean>();

// `once` and `on` follow the map, of a subclass too.
typeOf(once(shop, 'order')).is<Promise<[id: number, note?: string]>>();
typeOf(DefaultEmitter.on(upload, 'done')).is<AsyncIterableIterator<[result: number]>>();

// Code written against eventemitter3's types.
for (const name of shop.eventNames()) shop.removeAllListeners(name);
shop.eventNames().includes(String(1));
const queue = new EventEmitter<'idle' | 'next'>().on('idle', (count: number) => count);
queue.emit('next', 1);
// @ts-expect-error: an unknown name
queue.emit('nxt');
// eslint-disable-next-line @typescript-eslint/no-explicit-any
new EventEmitter<Record<string, any>>().on('a', (value: number) => value).emit('a', 1, 2);
export class Store extends EventEmitter<Events> {
  watch<Name extends EventEmitter.EventNames<Events>>(
    name: Name,
    listener: EventEmitter.EventListener<Events, Name>,
    ...args: EventEmitter.EventArgs<Events, Name>
  ) {
    this.on(name, listener).emit(name, ...args);
  }
}

// Patterns, results and declared hooks.
interface Bus {
  'user.created': [user: { name: string }];
  'user.deleted': [id: number, why: string];
  'user.role.changed': [role: symbol];
  resolve: (path: string) => string | undefined;
}
const bus = new Hooks<Bus, Filters>({ declaredOnly: true });
bus.addAction(pattern('user.*'), (name, first) => {
  typeOf(name).is<'user.created' | 'user.deleted'>();
  typeOf(first).is<{ name: string } | number>();
});
new EventEmitter<Bus>().on(pattern('**.ch*d'), (name) => typeOf(name).is<'user.role.changed'>());
bus.addFilter(pattern('pri*'), (name, amount) => amount * 2, { after: ['tax'], before: 'round' });
// @ts-expect-error: a pattern's filter must return the value
bus.addFilter(pattern('pri*'), (name) => name);
emitters[0].on(pattern('*'), (name, anything) => anything.goes(name));
typeOf(bus.firstResult('resolve', '.')).is<string | undefined>();
typeOf(bus.collectResultsAsync('resolve', '.')).is<Promise<string[]>>();
bus.defineAction('user.created', { replay: true, renamedTo: 'user.deleted' });
bus.watch((change) => typeOf(change).is<'added' | 'removed'>());
// @ts-expect-error: a misspelt setting
bus.defineFilter('price', { keepvalue: true });
// @ts-expect-error: a setting of the other kind
bus.defineFilter('price', { replay: true });
// @ts-expect-error: a misspelt option
bus.configure({ strikt: true });

new Plugins(hooks, { timeout: 100 }).deactivate('tax', { cascade: true });
// @ts-expect-error: a misspelt option
new Plugins(hooks).uninstall('tax', { cascde: true });
