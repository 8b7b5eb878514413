// Removers, scopes, plugins and subclasses. Compiled with and without @types/node, and never run.
import { EventEmitter, Hooks, hooksOf, once, Plugins } from 'hookrail';
import type { ListenersOnly, Plugin, Remover, Scope } from 'hookrail';
import { EventEmitter as NodeBased, type ListenersOnly as NodeListenersOnly } from 'hookrail/node';

interface Events {
  order: [id: number];
}
interface Filters {
  title: [title: string];
}
const hooks = new Hooks<Events, Filters>();

// A clean-up that may return nothing, declared the way React does.
declare const VOID_ONLY: unique symbol;
declare function useEffect(effect: () => void | (() => void | { [VOID_ONLY]: never })): void;
useEffect(() => hooks.addFilter('title', (title) => title));
useEffect(() => hooks.scope().addAction('order', () => {}));
const remove: Remover = hooks.addAction('order', () => {});
export const results: [boolean, ReturnType<Remover>] = [remove(), true];

// A subclass with its own version of each added method.
const Base: ListenersOnly = EventEmitter;
export const bases: NodeListenersOnly[] = [NodeBased, Base];
export class Queue extends Base<Events> {
  dispatch = 1;
  dispatchAsync = 2;
  cancel = 3;
  trigger = 4;
  triggerAsync = 5;
  constructor() {
    super({ captureRejections: true, hooks });
  }
  add(id: number) {
    return this.emit('order', id);
  }
  clear() {
    this.on('order', (id) => id.toFixed(), 1).add(Queue.defaultMaxListeners);
    // @ts-expect-error: the id is a number
    this.emit('order', '7');
    // @ts-expect-error: an unknown name
    this.on('ordered', () => {});
  }
  override setMaxListeners(limit: number) {
    return super.setMaxListeners(limit + 1);
  }
}
export const next: Promise<[id: number]> = once(new Queue(), 'order');
export class Bag extends Base {
  add(item: string) {
    return this.on('anything', (value) => value.goes).emit('added', item);
  }
}
// @ts-expect-error: it has no filter methods
new Base<Events>().trigger('title', '');

// `hooksOf` finds both maps of a subclass, or that it has none.
class Shop extends EventEmitter<Events, Filters> {
  open = true;
}
class Plain extends EventEmitter {
  open = true;
}
hooksOf(new Shop()).applyFilters('title', '').toUpperCase();
// @ts-expect-error: a title is a string
hooksOf(new Shop()).applyFilters('title', 7);
hooksOf(new Plain()).applyFilters(Symbol(), 7);

// A plugin may have further keys, and may be an instance or have an interface of its own.
const tax: Plugin<Events, Filters> = {
  name: 'tax',
  version: '1.0.0',
  setup({ hooks, signal, addAction }) {
    signal.addEventListener('abort', () => hooks.applyFilters('title', 'Tax').toUpperCase());
    addAction('order', () => signal.aborted, { signal });
    // @ts-expect-error: its hooks are typed
    hooks.doAction('order', '7');
  },
};
class Clock {
  readonly name = 'clock';
  private ticks = 0;
  setup(scope: Scope<Events, Filters>) {
    scope.addAction('order', () => this.ticks++);
  }
}
class Audit implements Plugin {
  name = 'audit';
  setup() {}
}
interface Described {
  name: string;
  author: string;
  setup(): void;
}
declare const described: Described;
new Plugins(hooks).register(tax).register(new Clock()).register(new Audit()).register(described);
// @ts-expect-error: no setup
new Plugins(hooks).register({ name: 'typo', setUp() {} });
// @ts-expect-error: a known key keeps its type
new Plugins(hooks).register({ name: 'tax', requires: 'clock', setup() {} });

// A plugin that knows some of the hooks, or none, fits a host that has more.
declare const narrow: Plugin<Events, Filters>;
declare const untyped: Plugin;
new Plugins(new Hooks<Events & { close: [] }, Filters>()).register(narrow).register(untyped);
declare const overlapping: Plugin<Events & { own: [] }, { rate: [percent: number] }>;
new Plugins(hooks).register(overlapping);
export const fewer: Scope<Events> = new Hooks<Events & { close: [] }>().scope();

// `scope.hooks` goes wherever the hooks go, with its maps.
export const same: Hooks<Events, Filters> = hooks.scope().hooks;
const sharing = new EventEmitter({ hooks: hooks.scope().hooks });
sharing.on('order', (id) => id.toFixed()).add('title', (title) => title.trim());
// @ts-expect-error: the id is a number
sharing.emit('order', '7');

// A subclass of `Plugins` may have a `get` of its own, and a manager fits one with other maps.
export class Registry extends Plugins<Events, Filters> {
  async get(name: string, fallback: number) {
    return super.get(name)?.name ?? fallback;
  }
}
export const manager: Plugins<{ close: [] }> = new Plugins(hooks);
export const found: Plugin<Events, Filters> | undefined = new Plugins(hooks).get('tax');
// @ts-expect-error: a name is a string
new Plugins(hooks).get(7);
