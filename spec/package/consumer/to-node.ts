// What has to fit Node's own types. It is never run.
import { setTimeout } from 'node:timers/promises';
import { EventEmitter, Hooks, hooksOf, type ListenersOnly } from 'hookrail';

const Base: ListenersOnly = EventEmitter;
class Queue extends Base<{ idle: [] }> {
  private add() {}
}
class Cart extends EventEmitter<{ added: [item: string] }> {
  add() {}
}
export const plain: NodeJS.EventEmitter[] = [new Queue(), new Cart()];
// @ts-expect-error: a stream has no hooks
hooksOf(process.stdout);

const { signal } = new Hooks().scope();
void fetch('/rates', { signal });
void setTimeout(1, 'done', { signal });
