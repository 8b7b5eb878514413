// Unions of subclasses, and `this` in a subclass. It is never run.
import { EventEmitter, on, once, type ListenersOnly } from 'hookrail';
import { EventEmitter as Lite } from 'hookrail/lite';
import { EventEmitter as NodeBased } from 'hookrail/node';
import { typeOf } from './exact.cjs';

type Events = { paid: [cents: number]; void: [] };
type Filters = { fee: [cents: number] };
type Card = EventEmitter<Events, Filters> & { expiry: string };
const Base: ListenersOnly = EventEmitter;
const noop = () => {};

class Cash extends EventEmitter<Events, Filters> {
  change = 0;
}
class Cheque extends NodeBased<Events, Filters> {
  bank = '';
}
class Voucher extends Base<Events> {
  private add() {}
}
class Points extends Base<Events> {
  balance = 0;
}
declare const payment: Cash | Cheque | Voucher | Points | Card;
typeOf(
  payment
    .on('paid', (cents) => typeOf(cents).is<number>(), 1)
    .addListener('paid', (cents) => cents.toFixed(), { id: 'receipt' })
    .prependListener('error', noop)
    .once('void', noop)
    .prependOnceListener('void', noop)
    .off('paid', 'receipt')
    .removeListener('void', noop)
    .removeAllListeners('void')
    .setMaxListeners(5),
).is<typeof payment>();
payment.emit('paid', 1);
// @ts-expect-error: an unknown name
payment.on('payed', noop);
// @ts-expect-error: the cents are a number
payment.once('paid', (cents: string) => cents);

declare const charged: Cash | Cheque;
typeOf(charged.add('fee', (cents) => cents + 1).cancel('fee')).is<Cash | Cheque>();
typeOf(charged.trigger('fee', 1)).is<number>();
export const watch = <Either extends Cash | Cheque>(either: Either): Cash | Cheque =>
  either.on('void', noop);

class Coin extends Lite<Events, Filters> {
  metal = '';
}
class Note extends Lite<Events, Filters> {
  serial = 0;
}
declare const money: Coin | Note;
typeOf(
  money
    .on('paid', (cents) => typeOf(cents).is<number>())
    .addListener('void', noop)
    .prependListener('void', noop)
    .once('void', noop)
    .prependOnceListener('void', noop)
    .off('void', noop)
    .removeListener('void', noop)
    .add('fee', (cents) => cents + 1),
).is<Coin | Note>();

// With no map.
class Mailer extends EventEmitter {
  sent = 0;
  async bounced() {
    typeOf(await once(this, 'bounce')).is<ReturnType<typeof JSON.parse>[]>();
  }
}
class Printer extends NodeBased {
  pages = 0;
}
for (const device of [new Mailer(), new Printer()])
  typeOf(device.on('jam', (page) => page.number).off('jam', noop)).is<Mailer | Printer>();

// The form for unions takes nothing from a single class.
export class Till extends Cash {
  opened(): this {
    return super.on('void', noop);
  }
  async totals() {
    typeOf(await once(this, 'paid')).is<[cents: number]>();
    typeOf(on(this, 'paid')).is<AsyncIterableIterator<[cents: number]>>();
    const [error] = (await once(this, 'error')) as [Error];
    return error;
  }
}
const cash = new Cash();
const { on: listen } = cash;
declare const picked: Pick<Cash, 'on'>;
typeOf(listen('void', noop)).is<Cash>();
typeOf(picked.on('void', noop)).is<Cash>();
typeOf(cash.on.bind(cash)('paid', (cents) => cents.toFixed())).is<Cash>();
typeOf(cash.on<'void'>('void', noop)).is<Cash>();
export const forward: Cash['on'] = (...args) => cash.on(...args);
cash.once = function (name, listener) {
  this.change++;
  return this.on(name, listener);
};

// The helpers still follow each map of a union, and type arguments.
declare const mixed: Cash | EventEmitter<{ paid: [by: string] }>;
typeOf(once(mixed, 'paid')).is<Promise<[cents: number] | [by: string]>>();
typeOf(once<Cash, 'paid'>(cash, 'paid')).is<Promise<[cents: number]>>();
