// What a map need not list, and what it can say. Compiled with and without @types/node, and never run.
/* eslint-disable @typescript-eslint/no-explicit-any -- some of these are meant to be `any` */
import { EventEmitter, Hooks, hooksOf, pattern, stop, type ListenersOnly } from 'hookrail';
import { EventEmitter as Lite } from 'hookrail/lite';
import { typeOf } from './exact.cjs';

// `error` needs no place in the map, and keeps the type that a map gives it.
new EventEmitter<{ open: [] }>().on('error', (error) => typeOf(error).is<any>()).off('error');
new Lite<{ open: [] }>().once('error', (error) => typeOf(error).is<any>());
new EventEmitter<'open'>().on('error', (error) => typeOf(error).is<any>());
new EventEmitter<'error'>().on('error', (error, more) => [error, more]);
new EventEmitter<{ error: (code: number, why: string) => void }>().on('error', (...args) =>
  typeOf(args).is<[code: number, why: string]>(),
);
new Lite<{ error?: [code: number] }>().on('error', (code) => typeOf(code).is<number>());
// @ts-expect-error: only a listed error may be emitted
new EventEmitter<{ open: [] }>().emit('error', 1);

// eventemitter3's maps.
const job = new EventEmitter<{ done: void; data: string; step: [count: number] }>();
job
  .on('done', () => {})
  .on('data', (text) => typeOf(text).is<any>())
  .emit('done');
job.emit('data', 'text');
new Lite<{ done: undefined }>().emit('done');
// @ts-expect-error: a tuple is still checked
job.emit('step');

// `hooksOf` takes an emitter whose type hides the added methods.
const Base: ListenersOnly = EventEmitter;
class Relay extends Base<{ idle: [] }> {
  private dispatch() {}
}
typeOf(hooksOf(new Relay())).is<Hooks<{ idle: [] }, any>>();
// @ts-expect-error: no emitter
hooksOf({});

// One callback for several names.
type Actions = { saved: [id: number]; deleted: [id: number, by: string] };
type Filters = { slug: [text: string]; html: [text: string, path: string] };
const site = new Hooks<Actions, Filters>();
site.addAction(['saved', 'deleted'], (id) => typeOf(id).is<number>());
site.addAction(['saved', 'deleted'], (...args) => typeOf(args).is<Actions[keyof Actions]>());
site.scope().addAction(['saved', 'deleted'], (id: number, by?: string) => [id, by]);
site.addFilter(['slug', 'html'], (text) => text.trim());
site.scope().addFilter(['slug', 'html'], async (text) => stop(text));
new EventEmitter<Actions, Filters>().add(['slug', 'html'], (text) => text.trim());
// @ts-expect-error: only one name has `by`
site.addAction(['saved', 'deleted'], (id: number, by: string) => [id, by]);
// @ts-expect-error: the id is a number
site.addAction(['saved', 'deleted'], (id: string) => id);
// @ts-expect-error: the value is a string
site.addFilter(['slug', 'html'], (text) => text.length);

// A function type whose result includes `void` lets a filter return nothing.
interface Blog {
  tags: (tags: string[]) => string[] | void;
  links: (links: string[]) => Promise<string[] | void>;
  title: (title: string) => string;
  body: (body: string) => any;
}
const blog = new Hooks<unknown, Blog>({ keepValue: true });
blog.addFilter('tags', (tags) => void tags.push('new'));
blog.addFilter(['tags', 'links'], async (list) => {
  list.sort();
});
blog.addFilter(pattern('tag*'), () => {});
typeOf(blog.applyFilters('tags', [])).is<string[]>();
// @ts-expect-error: what it does return is checked
blog.addFilter('tags', (tags) => tags.push('new'));
// @ts-expect-error: one of the names must return
blog.addFilter(['tags', 'title'], () => {});
// @ts-expect-error: `any` does not say so
blog.addFilter('body', () => {});
// @ts-expect-error: it matches no name that says so
blog.addFilter(pattern('none.*'), () => {});
