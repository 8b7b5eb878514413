// Run by `npm run test:slow`.
import { nextTurn } from '../support';
import { itEndsSoon } from './forks';

const LATE_FORKS = {
  'a fork after an await'(scope, again) {
    scope.addAction('loop', async () => {}, 1);
    scope.addAction('loop', () => Promise.all([again(), again()]));
  },
  'a fork after a run that ends'(scope, again, hooks) {
    scope.addAction('log', nextTurn);
    scope.addAction('loop', () => hooks.doActionAsync('log'), 1);
    scope.addAction('loop', () => Promise.all([again(), again()]));
  },
};

describe('a cycle', () => {
  for (const method of ['doActionAsync', 'doActionParallel']) {
    // One that forks after an await is found by its width: 50,000 runs that each start two.
    for (const [title, fork] of Object.entries(LATE_FORKS))
      itEndsSoon(method, title, fork, 210_000);
  }
});
