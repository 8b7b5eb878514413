import { setTimeout as sleep } from 'node:timers/promises';
import type { Plugin } from 'hookrail';
import type { Actions, Filters } from './hooks';

type SitePlugin = Plugin<Actions, Filters>;

export const greeting: SitePlugin = {
  name: 'greeting',
  setup(scope) {
    scope.addFilter('page.title', (title, visitor) => `${title}, ${visitor}`, {
      id: 'greet',
      priority: 5,
    });
    scope.addFilter('page.title', (title) => `${title}!`, { id: 'exclaim', priority: 20 });
  },
};

export const counter: SitePlugin = {
  name: 'counter',
  setup(scope) {
    let visits = 0;
    scope.addAction('page.served', () => void visits++);
    scope.addFilter('page.footer', async (lines) => {
      await sleep(1); // as a database would
      return [...lines, `Earlier visits: ${visits}`];
    });
  },
};

/** Fails on every page, to show that the site goes on. */
export const translator: SitePlugin = {
  name: 'translator',
  setup(scope) {
    scope.addFilter('page.title', function translate(): string {
      throw new Error('no dictionary');
    });
  },
};
