/* global document */
import { EventEmitter } from '../../dist/hookrail-lite.min.js';

const shop = new EventEmitter();
const member = document.querySelector('#member');

shop.add('price', (price) => price + 5, 20); // shipping, after any discount
shop.add('price', (price, isMember) => (isMember ? price * 0.9 : price));
shop.on('change', () => {
  document.querySelector('#total').textContent = shop.trigger('price', 100, member.checked);
});

member.addEventListener('change', () => shop.emit('change'));
shop.emit('change');
