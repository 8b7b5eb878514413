// The methods of the process-wide `Hooks`, as functions.
import { Hooks } from './hooks.js';

/** Looks the instance up on each call, so that the function outlives `resetInstance()`. */
function forward<Method extends keyof Hooks>(method: Method): Hooks[Method] {
  return ((...args: unknown[]) => {
    const hooks = Hooks.getInstance();
    return Reflect.apply(hooks[method] as () => unknown, hooks, args);
  }) as never;
}

/** Adds an action to one name or several, unless it is already there. Returns its remover. */
export const addAction: Hooks['addAction'] = forward('addAction');
/** Adds a filter to one name or several, unless it is already there. Returns its remover. */
export const addFilter: Hooks['addFilter'] = forward('addFilter');
/** Removes an action, at one priority or at all. Returns whether any was removed. */
export const removeAction: Hooks['removeAction'] = forward('removeAction');
/** Removes a filter, at one priority or at all. Returns whether any was removed. */
export const removeFilter: Hooks['removeFilter'] = forward('removeFilter');
/** Removes the actions of a name, or of one of its priorities; with no arguments, of every name. */
export const removeAllActions: Hooks['removeAllActions'] = forward('removeAllActions');
/** Removes the filters of a name, or of one of its priorities; with no arguments, of every name. */
export const removeAllFilters: Hooks['removeAllFilters'] = forward('removeAllFilters');
/** Whether the name has actions; given a callback, its lowest priority or `false`. */
export const hasAction: Hooks['hasAction'] = forward('hasAction');
/** Whether the name has filters; given a callback, its lowest priority or `false`. */
export const hasFilter: Hooks['hasFilter'] = forward('hasFilter');
/** The actions of a name, or of every name, in run order. */
export const getActions: Hooks['getActions'] = forward('getActions');
/** The filters of a name, or of every name, in run order. */
export const getFilters: Hooks['getFilters'] = forward('getFilters');
/** Runs the actions of a name. Returns whether it had any. */
export const doAction: Hooks['doAction'] = forward('doAction');
/** `doAction` with its arguments in an array. */
export const doActionRefArray: Hooks['doActionRefArray'] = forward('doActionRefArray');
/** Runs the actions of a name, awaiting each in turn. Resolves to whether it had any. */
export const doActionAsync: Hooks['doActionAsync'] = forward('doActionAsync');
/** Starts the actions of each priority together, and lets them all settle before the next. */
export const doActionParallel: Hooks['doActionParallel'] = forward('doActionParallel');
/** Passes a value through the filters of a name, and returns the result. */
export const applyFilters: Hooks['applyFilters'] = forward('applyFilters');
/** `applyFilters` with the value and the arguments in an array. */
export const applyFiltersRefArray: Hooks['applyFiltersRefArray'] = forward('applyFiltersRefArray');
/** Passes a value through the filters of a name, awaiting each in turn. */
export const applyFiltersAsync: Hooks['applyFiltersAsync'] = forward('applyFiltersAsync');
/** How many runs of this action have started. `emit` is not counted. */
export const didAction: Hooks['didAction'] = forward('didAction');
/** How many runs of this filter have started. */
export const didFilter: Hooks['didFilter'] = forward('didFilter');
/** Whether this action, or any, is in progress. */
export const doingAction: Hooks['doingAction'] = forward('doingAction');
/** Whether this filter, or any, is in progress. */
export const doingFilter: Hooks['doingFilter'] = forward('doingFilter');
/** The name of the innermost running hook of either kind. */
export const current: Hooks['current'] = forward('current');
/** The name of the innermost running action. */
export const currentAction: Hooks['currentAction'] = forward('currentAction');
/** The name of the innermost running filter. */
export const currentFilter: Hooks['currentFilter'] = forward('currentFilter');
/** A way to add callbacks that carry `owner` and can be removed together. */
export const scope: Hooks['scope'] = forward('scope');
/** Reports each callback of each tracked run as it ends. Returns a function that stops this. */
export const trace: Hooks['trace'] = forward('trace');
/** Applies the filters of a name and records what each did. The result prints as a table. */
export const explain: Hooks['explain'] = forward('explain');
/** `explain`, awaiting each filter in turn. It records its own run only, however many overlap. */
export const explainAsync: Hooks['explainAsync'] = forward('explainAsync');
/** Forgets every callback and every count. */
export const reset: Hooks['reset'] = forward('reset');
/** Runs the `DESTRUCT` actions, then forgets every callback and every count. */
export const dispose: Hooks['dispose'] = forward('dispose');
/** Changes any of the constructor's options. One that is given as `undefined` goes back to its default. */
export const configure: Hooks['configure'] = forward('configure');
/** Declares an action and says how it behaves, before or after callbacks are added. */
export const defineAction: Hooks['defineAction'] = forward('defineAction');
/** Declares a filter and says how it behaves, before or after callbacks are added. */
export const defineFilter: Hooks['defineFilter'] = forward('defineFilter');
/** Runs the actions of a name, and returns their results in order. `undefined` is no result. */
export const collectResults: Hooks['collectResults'] = forward('collectResults');
/** `collectResults`, awaiting each action in turn. */
export const collectResultsAsync: Hooks['collectResultsAsync'] = forward('collectResultsAsync');
/** Runs the actions of a name until one has a result, and returns that. */
export const firstResult: Hooks['firstResult'] = forward('firstResult');
/** `firstResult`, awaiting each action in turn. */
export const firstResultAsync: Hooks['firstResultAsync'] = forward('firstResultAsync');
/** Reports each callback that is added or removed, by whatever route. Returns a function that stops this. */
export const watch: Hooks['watch'] = forward('watch');
/** `dispose`, awaiting each `DESTRUCT` action in turn, and then the clean-ups of each plugin. */
export const disposeAsync: Hooks['disposeAsync'] = forward('disposeAsync');
/** Wraps every call of every callback, in `emit` too. Returns a function that stops this. */
export const intercept: Hooks['intercept'] = forward('intercept');
