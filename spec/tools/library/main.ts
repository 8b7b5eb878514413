// A library that exports a value of every kind that the API returns, and annotates none.
/* eslint-disable @typescript-eslint/no-explicit-any -- as a mixin's base needs */
import Default, * as hookrail from 'hookrail';
import { ALL, DESTRUCT, errorMonitor, EventEmitter, Hooks, hooksOf } from 'hookrail';
import { on, once, pattern, Plugins, stop, type ListenersOnly } from 'hookrail';

export interface Actions {
  saved: [id: number];
  'user.new': [name: string];
}
export interface Filters {
  title: [title: string];
}

export const bus = new EventEmitter();
export const door = new EventEmitter<Actions, Filters>();
export const hooks = new Hooks<Actions, Filters>();
export const plugins = new Plugins(hooks);
export const scope = hooks.scope('library');
export const anyUser = pattern('user.*');
export const values = {
  classes: [Default, EventEmitter, Hooks, Plugins, hookrail.EventEmitterAsyncResource] as const,
  functions: { hooksOf, pattern, stop, on, once, getEventListeners: hookrail.getEventListeners },
  symbols: [ALL, DESTRUCT, errorMonitor, hookrail.captureRejectionSymbol] as const,
  viaDefault: new Default(),
  shared: hooksOf(door),
  resource: new hookrail.EventEmitterAsyncResource('library'),
  remover: hooks.addAction('saved', () => {}),
  final: stop(1),
  descriptors: hooks.getActions(),
  explanation: hooks.explain('title', ''),
  status: plugins.status('tax'),
  next: once(door, 'saved'),
  each: on(door, 'saved'),
  names: door.eventNames(),
  listeners: door.listeners('saved'),
  scope: { ...scope },
};

/** Every member, so that each signature is written out. */
const membersOf = <Type>(object: Type) => object as { [Key in keyof Type & string]: Type[Key] };
export const members = {
  bus: membersOf(bus),
  door: membersOf(door),
  hooks: membersOf(hooks),
  plugins: membersOf(plugins),
  statics: membersOf(EventEmitter),
};
export const facade = { on: door.on.bind(door), trigger: door.trigger.bind(door) };
export const bound = <Events, Own>(emitter: EventEmitter<Events, Own>) => ({
  on: emitter.on.bind(emitter),
  add: emitter.add.bind(emitter),
  addFilter: hooksOf(emitter).addFilter,
});

export function seen() {
  let call, record;
  hooks.intercept((each) => (call = each));
  hooks.trace((each) => (record = each));
  return [call, record, ...([] as Parameters<typeof hooks.intercept>[])];
}

export class Shop {
  protected readonly events = new EventEmitter();
}
export const Anonymous = class extends EventEmitter<Actions> {};
const Plain: ListenersOnly = EventEmitter;
export const plain = new Plain<Actions>();

export function withShout<Base extends new (...args: any[]) => EventEmitter>(base: Base) {
  return class extends base {
    shout() {
      return this.emit('shout');
    }
  };
}
export const withName = <Base extends new (...args: any[]) => Hooks>(base: Base) =>
  class extends base {
    name = 'site';
  };
