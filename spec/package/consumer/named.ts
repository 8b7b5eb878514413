// The exported types of settings, results and errors. It is never run.
import { Hooks, Plugins } from 'hookrail';
import type {
  ActionSettings,
  Call,
  ErrorCode,
  FilterSettings,
  HookrailError,
  PluginsOptions,
  PluginStatus,
} from 'hookrail';
import type * as types from 'hookrail/types';
import { typeOf } from './exact.cjs';

const hooks = new Hooks();
const replayed: ActionSettings = { replay: true, renamedTo: 'ready' };
const kept: FilterSettings<'total'> = { keepValue: true, renamedTo: 'total' };
hooks.defineAction('init', replayed);
hooks.defineFilter('sum', kept);
hooks.intercept((call) => typeOf(call).is<Call>());

const options: PluginsOptions = { timeout: 100 };
export const status: PluginStatus | undefined = new Plugins(hooks, options).status('seo');

declare const failure: HookrailError;
export const error: Error = failure;
typeOf(failure).is<types.HookrailError>();
typeOf(failure.code).is<ErrorCode>();
export const aborted: types.ErrorCode = 'ABORT_ERR';
// @ts-expect-error: a code of Node's that hookrail never gives
export const foreign: ErrorCode = 'ENOENT';
