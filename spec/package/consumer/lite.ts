// Code for hookrail/lite. Each marked line is refused at run time, and must be by the types too.
import { ALL, DESTRUCT, errorMonitor, hooksOf, pattern, type CallbackOptions } from 'hookrail';
import { EventEmitter, stop } from 'hookrail/lite';

interface Events {
  order: [id: number];
}
interface Filters {
  price: [amount: number, member: boolean];
}

export class Shop extends EventEmitter<Events, Filters> {
  id = 7;
  open(): number {
    this.on('order', (id) => id.toFixed(), this).once('order', () => stop(), 1);
    this.on('newListener', (name) => name.toString()).off('order');
    return this.add('price', (amount, member) => (member ? stop(0) : amount), 5).trigger(
      'price',
      1,
      true,
    );
  }
}

const shop: EventEmitter<Events, Filters> = new Shop();
const untyped = new EventEmitter().on(Symbol(), String, new Map()).on(1, String, new Shop());
const options: CallbackOptions = { once: true };
export const later: Promise<number> = shop.triggerAsync('price', 1, false);

// @ts-expect-error: not in the map
shop.emit('ordr', 1);
// @ts-expect-error: the id is a number
shop.emit('order', '1');
// @ts-expect-error: a filter must return its value
shop.add('price', () => {});
// @ts-expect-error: options
shop.on('order', String, { priority: 1 });
// @ts-expect-error: options
shop.once('order', String, options);
// @ts-expect-error: options
untyped.add('a', String, { priority: 1 });
// @ts-expect-error: a fourth argument
shop.on('order', String, 10, 1);
// @ts-expect-error: an id
shop.off('order', 'id');
// @ts-expect-error: an id
shop.clear('price', 'id');
// @ts-expect-error: a method pair
untyped.on('a', [shop, 'emit']);
// @ts-expect-error: an array of names
untyped.add(['a', 'b'], String);
// @ts-expect-error: ALL
untyped.on(ALL, String);
// @ts-expect-error: ALL
shop.on(ALL, String);
// @ts-expect-error: DESTRUCT
untyped.once(DESTRUCT, String);
// @ts-expect-error: errorMonitor
untyped.on(errorMonitor, String);
// @ts-expect-error: a pattern
untyped.add(pattern('*'), String);
// @ts-expect-error: the constructor's options
new EventEmitter({ captureRejections: true });
// @ts-expect-error: hooksOf
hooksOf(untyped);
// @ts-expect-error: rawListeners
untyped.rawListeners('a');
// @ts-expect-error: statics
void EventEmitter.once;
