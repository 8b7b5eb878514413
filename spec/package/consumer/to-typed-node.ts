// What has to fit Node's `EventEmitter<Events>`, as @types/node 20 to 24 declare it. It is never run.
import type { EventEmitter as NodeEmitter } from 'node:events';
import { EventEmitter, hooksOf, type ListenersOnly } from 'hookrail';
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
// @ts-expect-error: another map
export const other: NodeEmitter<{ order: [id: string] }> = new Shop();

// @ts-expect-error: Node's own emitter has no hooks
hooksOf(emitters[0]);
