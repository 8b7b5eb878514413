// What `console.log` shows of an emitter or a `Hooks`. The host's `printAs` does the printing.
import { show } from '../../core/errors.js';
import type { Key, Kind } from '../../core/names.js';
import { namesOf } from '../../core/table.js';
import { inRunOrder } from '../chains/ordering/arrange.js';
import type { Table } from '../table.js';
import { descriptorOf, labelOf, type Descriptor } from './descriptors.js';

/** Each name of a table, with a line for each of its callbacks. */
export function summaryOfTable(kind: Kind, table: Table): Record<Key, string[]> {
  return Object.fromEntries(
    namesOf(table).map((name) => [
      name,
      inRunOrder(table, name).map((entry) => lineOf(descriptorOf(kind, name, entry))),
    ]),
  );
}

function lineOf(descriptor: Descriptor): string {
  const { priority, id, owner } = descriptor;
  const details = [`priority ${priority}`];
  if (id !== undefined) details.push(`id ${id}`);
  if (owner !== undefined) details.push(`owner ${typeof owner === 'string' ? owner : show(owner)}`);
  return `${labelOf({ ...descriptor, id: undefined })} (${details.join(', ')})`;
}
