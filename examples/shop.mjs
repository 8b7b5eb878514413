import { EventEmitter } from 'hookrail'; // was: 'node:events'

// Ordinary emitter code, unchanged.
class Shop extends EventEmitter {
  order(item, price, customer) {
    const total = this.trigger('price', price, customer);
    this.emit('order', { item, total, customer });
  }
}

const shop = new Shop();
shop.on('order', ({ customer, total }) =>
  console.log(`  mail ${customer.name} a receipt for ${total}`),
);

// A priority: lower runs first, so stock is checked before the mail goes out.
shop.on('order', ({ item }) => console.log(`reserve one ${item}`), 1);

// A listener for the first order only.
shop.once('order', () => console.log('  ring the bell for the first sale'));

// A filter pipeline: each filter gets the value that the one before returned.
shop.add('price', (price) => price + 5, 20); // shipping, after any discount
shop.add('price', (price, customer) => (customer.member ? price * 0.9 : price));

shop.order('kettle', 100, { name: 'Ada', member: true });
shop.order('teapot', 40, { name: 'Alan', member: false });
