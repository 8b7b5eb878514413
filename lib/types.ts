// `hookrail/types`: a name for every type that the other entries can infer. A library's compiler writes
// these names into its declarations, and has no other way to reach them. It looks only in the files of
// the program, so each entry refers to this one. `library.check.ts` fails if a name is missing.
import type * as OnEventemitter3 from './emitter/on-eventemitter3.js';
import type * as OnNode from './emitter/on-node.js';
import type { BareClass } from './emitter/types/emitter.js';
import type * as api from './index.js';
import type * as lite from './lite.js';
import type { LiteClass } from './lite/types.js';

export type { ErrorCode, HookrailError } from './core/errors.js';
export type { HookName } from './core/names.js';
export type { stop, Stop } from './core/stop.js';
export type { hooksOf } from './emitter/hooks-of.js';
export type { Emitter3Class } from './emitter/on-eventemitter3.js';
export type { captureRejectionSymbol, errorMonitor } from './emitter/symbols.js';
export type * from './emitter/types/emitter.js';
export type * from './emitter/types/events.js';
export type * from './emitter/types/overridable.js';
export type * from './emitter/types/statics.js';
export type { AsyncContext } from './features/async-context.js';
export type { ActionSettings, FilterSettings, HookSettings } from './features/declared-hooks.js';
export type { Descriptor } from './engine/callbacks/descriptors.js';
export type { Explanation } from './features/explain.js';
export type { Call, CallWrapper } from './features/intercept.js';
export type { MethodPair } from './engine/callbacks/method-pairs.js';
export type { CallbackOptions, Signal } from './engine/callbacks/options.js';
export type {
  Matches,
  MatchesLater,
  Matching,
  pattern,
  Pattern,
} from './features/patterns/pattern.js';
export type { ALL, DESTRUCT } from './engine/special-names.js';
export type { TraceRecord } from './features/trace.js';
export type { Change, Watcher } from './features/watch.js';
export type * from './hooks/fits-any-maps.js';
export type { Hooks } from './hooks/hooks.js';
export type { HooksOptions } from './hooks/options.js';
export type { Remover } from './hooks/remover.js';
export type { Scope, ScopeFunctions } from './hooks/scope.js';
export type * from './hooks/types.js';
export type * from './lite/types.js';
export type { Plugin } from './plugins/plugin.js';
export type { Plugins, PluginsOptions, StopOptions } from './plugins/plugins.js';
export type { PluginStatus } from './plugins/slot.js';

/** What `require('hookrail')` returns. */
export type MainModule = BareClass &
  typeof OnEventemitter3 &
  Pick<typeof api.EventEmitter, 'prefixed'> & {
    // Not a `Pick`: TypeScript crashes on a mapped member that shares its name with a type.
    readonly ALL: typeof api.ALL;
    readonly DEFAULT_PRIORITY: typeof api.DEFAULT_PRIORITY;
    readonly DESTRUCT: typeof api.DESTRUCT;
    readonly Hooks: typeof api.Hooks;
    readonly hooksOf: typeof api.hooksOf;
    readonly pattern: typeof api.pattern;
    readonly Plugins: typeof api.Plugins;
    readonly stop: typeof api.stop;
  };

/** What `require('hookrail/node')` returns. */
export type NodeModule = BareClass & typeof OnNode;

/** The exports of `hookrail/lite`. */
export type LiteExports = typeof lite;

/** What `require('hookrail/lite')` returns. For an intersection, `import * as` would find no member. */
export interface LiteModule extends LiteClass, LiteExports {}
