// Giving an emitter its table: in the constructor, or on first need if that never ran.
import { nodeEvents } from '#host';
import { CORE, coreOfTable, type Core } from '../core/core.js';
import { assertCompatible } from '../features/installs.js';
import { ON_RESULT } from '../core/runner.js';
import { Table } from '../core/table.js';
import { hasOwn } from '../features/options/checks.js';
import { captureByDefault, captureRejection } from './capture.js';
import { checkCaptureRejections, statics } from './node-internals/borrowed.js';
import { isNative } from './node-internals/native.js';
import { TABLE, assertObject, notOurEmitter, type Emitter } from './state.js';
import { views } from './node-internals/events-view.js';

/** Subclasses pass their own options up, so anything may be in here. */
export type Options = { captureRejections?: unknown; hooks?: { [CORE]?: Core } | null } | null;

/** The body of the constructor. */
export function init(this: Emitter, options?: Options): void {
  if (isNative(assertObject(this))) return nodeEvents!.init.call(this, options);
  const captures = options?.captureRejections;
  if (captures) checkCaptureRejections(captures);
  if (options?.hooks) assertCompatible(options.hooks);
  const shared = options?.hooks?.[CORE]?.action.table;
  // Listeners added before the constructor ran stay. A prototype's are not shared.
  if (shared || !this[TABLE] || !hasOwn(this, TABLE)) attach(this, shared ?? new Table());
  if (captures || statics.captureRejections) this[ON_RESULT] = captureRejection;
  else if (this[ON_RESULT] !== undefined) this[ON_RESULT] = undefined;
  // As on Node, a limit from the prototype becomes the emitter's own, and 0 is dropped.
  const limit =
    this._maxListeners ?? (nodeEvents?.prototype as Partial<Emitter> | undefined)?._maxListeners;
  if (limit !== undefined) this._maxListeners = limit || undefined;
}

/** The emitter's table, made if need be. One of Node's own emitters has none. */
export function tableToWrite(emitter: Emitter): Table | undefined {
  return emitter?.[TABLE] ?? (isNative(assertObject(emitter)) ? undefined : attachLate(emitter));
}

export function coreOf(emitter: Emitter): Core {
  const table = tableToWrite(emitter);
  if (table === undefined) throw notOurEmitter(emitter);
  return coreOfTable(table);
}

/** With no constructor to read the default of `captureRejections` once, it is read each time, as on Node. */
function attachLate(emitter: Emitter): Table {
  emitter[ON_RESULT] ??= captureByDefault;
  return attach(emitter, new Table());
}

function attach(emitter: Emitter, table: Table): Table {
  // An object that only borrows the methods has no views yet.
  if (!('_events' in emitter)) Object.defineProperties(emitter, views);
  return (emitter[TABLE] = table);
}
