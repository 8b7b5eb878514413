// What has to fit Node's own types. It is never run.
import type { EventEmitter as NodeEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { EventEmitter, Hooks, type ListenersOnly } from 'hookrail';
import { EventEmitter as NodeBased } from 'hookrail/node';

interface Events {
  order: [id: number, note?: string];
  error: [error: Error];
  close: [];
}
const Base: ListenersOnly = EventEmitter;
class Shop extends EventEmitter<Events, { title: [title: string] }> {}
class Queue extends Base<Events> {
  add() {}
}

export const emitters: NodeEmitter<Events>[] = [
  new EventEmitter<Events>(),
  new NodeBased<Events>(),
  new Shop(),
  new Queue(),
];
export const global: NodeJS.EventEmitter<Events> = new Shop();
export const plain: NodeJS.EventEmitter = new Queue();
// @ts-expect-error: another map
export const other: NodeEmitter<{ order: [id: string] }> = new Shop();

const { signal } = new Hooks().scope();
void fetch('/rates', { signal });
void setTimeout(1, 'done', { signal });
