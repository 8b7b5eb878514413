import type { Hooks, Plugin, Plugins } from 'hookrail';

/** The contract between the site and its plugins. */
export interface Actions {
  'page.served': [visitor: string];
}

export interface Filters {
  /** Plain text, which the site escapes. */
  'page.title': [title: string, visitor: string];
  /** Lines of plain text, which the site escapes. Filters may be async. */
  'page.footer': [lines: string[]];
}

export type SiteHooks = Hooks<Actions, Filters>;
export type SitePlugins = Plugins<Actions, Filters>;
export type SitePlugin = Plugin<Actions, Filters>;
export type Log = (line: string) => void;

/** The title before any filter. */
export const TITLE = 'Welcome';
