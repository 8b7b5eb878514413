// A plugin in another package. It sees only the library's declarations, and adds a hook to its maps.
import type { EventEmitter, Hooks, Plugin } from 'hookrail';
import { anyUser, Anonymous, door, facade, hooks, members, plugins, values } from 'library';
import { withShout, type Actions, type Filters } from 'library';
import { typeOf } from './exact.cjs';

declare module 'library' {
  interface Filters {
    'tax.rate': [percent: number];
  }
}

const tax: Plugin<Actions, Filters> = {
  name: 'tax',
  setup: (scope) => scope.addFilter('tax.rate', (percent) => percent + 1),
};
plugins.register(tax);
typeOf(hooks).is<Hooks<Actions, Filters>>();
typeOf(hooks.applyFilters('tax.rate', 20)).is<number>();
typeOf(door.trigger('tax.rate', 20)).is<number>();
// @ts-expect-error: a rate is a number
hooks.applyFilters('tax.rate', '20');

typeOf(values.next).is<Promise<[id: number]>>();
typeOf(facade.trigger('title', '')).is<string>();
facade.on('saved', (id) => typeOf(id).is<number>());
facade.on(anyUser, (name) => typeOf(name).is<'user.new'>());
members.door.add('title', (title) => title.trim());
// @ts-expect-error: an unknown name
facade.on('svaed', () => {});

const loud = new (withShout(Anonymous))();
export const emitter: EventEmitter<Actions> = new Anonymous();
typeOf(loud.shout()).is<boolean>();
