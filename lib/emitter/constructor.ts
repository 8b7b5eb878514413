// Giving an emitter its table: in the constructor, or on first need if that never ran.
import { nodeEvents } from '#host';
import { engineOf, STATE, type Engine } from '../engine/engine.js';
import { assertCompatible } from '../engine/installs.js';
import { Table } from '../engine/table.js';
import { hasOwn } from '../util/checks.js';
import { captureByDefault, captureRejection } from './capture.js';
import { checkCaptureRejections, defaults } from './node-internals/borrowed.js';
import { views } from './node-internals/events-view.js';
import { isNative } from './node-internals/native.js';
import { assertObject, CAPTURE, notOurEmitter, TABLE, type Emitter } from './state.js';

/** Marks our prototype. An object that only copied the methods does not get it. */
export const INHERITS = Symbol('inherits');

/** Subclasses pass their own options up, so anything may be in here. */
type Options = {
  captureRejections?: unknown;
  hooks?: { [STATE]?: { engine: Engine } } | null;
} | null;

/** The body of the constructor. */
export function init(this: Emitter & { [INHERITS]?: true }, options?: Options): void {
  // A new instance with no options, which is nearly every one, has nothing to check or keep.
  if (options === undefined && this?.[INHERITS] === true && this[TABLE] === undefined) {
    this[TABLE] = new Table();
  } else if (isNative(assertObject(this))) return nodeEvents!.init.call(this, options);
  else initTable(this, options);

  if (options?.captureRejections || defaults.captureRejections) this[CAPTURE] = captureRejection;
  // As on Node, a limit from the prototype becomes the emitter's own, and 0 is dropped.
  const limit = this._maxListeners ?? (nodeEvents?.prototype as Partial<Emitter>)?._maxListeners;
  if (limit !== undefined) this._maxListeners = limit || undefined;
}

function initTable(emitter: Emitter, options: Options | undefined): void {
  if (options?.captureRejections) checkCaptureRejections(options.captureRejections);
  if (options?.hooks) assertCompatible(options.hooks);
  const tableOfHooks = options?.hooks?.[STATE]?.engine.action.table;
  // Listeners added before the constructor ran stay. A prototype's are not shared.
  if (tableOfHooks || !emitter[TABLE] || !hasOwn(emitter, TABLE)) {
    setTable(emitter, tableOfHooks ?? new Table());
  }
  if (emitter[CAPTURE] !== undefined) emitter[CAPTURE] = undefined;
}

/** The emitter's table, made if need be. One of Node's own emitters has none. */
export function tableToWrite(emitter: Emitter): Table | undefined {
  return emitter?.[TABLE] ?? (isNative(assertObject(emitter)) ? undefined : initLate(emitter));
}

export function engineOfEmitter(emitter: Emitter): Engine {
  const table = tableToWrite(emitter);
  if (table === undefined) throw notOurEmitter(emitter);
  return engineOf(table);
}

/** With no constructor to read the default of `captureRejections` once, it is read each time, as on Node. */
function initLate(emitter: Emitter): Table {
  emitter[CAPTURE] ??= captureByDefault;
  return setTable(emitter, new Table());
}

function setTable(emitter: Emitter, table: Table): Table {
  // An object that only copied the methods has no `_events` yet.
  if (!('_events' in emitter)) Object.defineProperties(emitter, views);
  return (emitter[TABLE] = table);
}
