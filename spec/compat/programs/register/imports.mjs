// Whether each way to import `events` gives hookrail's class.
import Bare, { EventEmitter as BareNamed } from 'events';
import Prefixed, { EventEmitter as PrefixedNamed } from 'node:events';

export const imported = [Bare, BareNamed, Prefixed, PrefixedNamed].map(
  (Class) => 'trigger' in Class.prototype,
);
