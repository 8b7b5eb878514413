// eslint-disable-next-line no-restricted-imports -- it is extended here
import { entriesOf, namesOf, type Table as CoreTable } from '../core/table.js';
import { INSPECT, keepFromProxies } from '../util/hidden.js';
import type { Registry } from './engine.js';

/**
 * The core's table, with two counts. While they are 0, a name runs exactly its own chain, and `on`
 * and `off` have nobody to tell.
 * An emitter's whole state is one of these, so a clone of it has the counts too.
 */
export class Table implements CoreTable {
  size = 0;
  chains: CoreTable['chains'] = undefined;
  readers = 0;
  /** How many callbacks are on `newListener`, `removeListener` or `errorMonitor`. */
  metaCount = 0;
  /** Above 0 if a run may have more to do than call its name's chain. `table-counts.ts` says when. */
  specialCount = 0;
  /** On a table of actions: the table of filters, unless that is empty. So a clone or a comparison includes it. */
  filters: Table | undefined = undefined;
  /** Set with `hide`, so that comparing and cloning pass over it. */
  declare registry?: Registry;

  /** Keeps the print of an object brief if it only borrows an emitter's methods. */
  [INSPECT](): string {
    return String(namesOf(this).reduce((sum, name) => sum + entriesOf(this, name).length, 0));
  }
}

keepFromProxies(Table, 'Table');
