// What must compile on a scope and on `scope.hooks`. It is never run.
import { Hooks, type Scope } from 'hookrail';
import { typeOf } from './exact.cjs';

type Actions = { seen: [ids: Set<number>] };
type Filters = { fee: [cents: number] };
const scope = new Hooks<Actions, Filters>().scope();
const { hooks } = scope;

// The real method gives the arguments their types, and the call its result.
declare function memo<Fn>(fn: Fn): Fn;
hooks.addFilter(
  'fee',
  memo((cents) => cents + 1),
);
hooks.doAction('seen', new Set());
hooks.doActionRefArray('seen', [new Set()]);
typeOf(hooks.applyFilters<'fee'>('fee', 1)).is<number>();
typeOf(hooks.hasFilter('fee')).is<boolean>();
typeOf(hooks.hasFilter('fee', 'id')).is<number | false>();
typeOf(hooks.removeAllActions()).is<boolean>();
export const count = <Name extends keyof Filters>(name: Name) =>
  typeOf(hooks.didFilter(name)).is<number>();

// They fit the hooks of other maps, generic ones too.
export const other: Hooks<{ seen: [by: string] }, { tax: [percent: number] }> = hooks;
export const widen = <A, F>(): Hooks<A, F> => hooks;
export const cross = <A, F, X, Y>(from: Scope<A, F>): Hooks<X, Y> => from.hooks;

// They fit an interface that takes any name, whether it has methods or properties.
interface Loose {
  applyFilters(name: string, value: unknown, ...args: unknown[]): unknown;
  didAction(name: string): number;
  addAction(name: string, action: (...args: unknown[]) => void): unknown;
  addFilter: (name: string, filter: (value: unknown) => unknown) => void;
  doAction: (name: string) => void;
  applyFiltersRefArray: (name: string, valueAndArgs: unknown[]) => unknown;
}
export const loose: Loose = hooks;

// A stand-in for a method needs no types on its parameters.
export const did: typeof hooks.didAction = (name) => name.length;
export const remove: typeof hooks.removeFilter = (name, callback) => name === callback;

// A scope's functions can be bound, and a stand-in's can use `this`.
scope.addFilter.bind(scope)('fee', (cents) => cents + 1);
scope.defer.call(scope, scope.dispose.bind(scope));
export const standIn: Scope<Actions, Filters> = {
  ...scope,
  dispose() {
    this.defer(() => {});
  },
};
