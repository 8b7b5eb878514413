// Renders the component of the React recipe under StrictMode, and then unmounts it. The argument is
// a JSON list of renders, each a list of counts with one component for each.
import { Hooks } from 'hookrail';
import { JSDOM } from 'jsdom';
import { act, createElement, StrictMode } from 'react';
import { UnreadCount } from './unread-count.mjs';

const { window } = new JSDOM();
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
globalThis.navigator ??= window.navigator;
// React reports misuse, such as a wrong result of an effect, only through the console.
console.error = (...args) => {
  throw new Error(args.join(' '));
};
// It looks for the DOM as it loads.
const { createRoot } = await import('react-dom/client');

const root = createRoot(window.document.createElement('div'));
const hooks = new Hooks();
const changes = [];
const steps = [];
hooks.watch((change) => changes.push(change));

async function step(work) {
  await act(async () => work());
  steps.push({ title: hooks.applyFilters('title', 'Inbox'), changes: changes.splice(0) });
}

for (const counts of JSON.parse(process.argv[2])) {
  const children = counts.map((count, key) => createElement(UnreadCount, { hooks, count, key }));
  await step(() => root.render(createElement(StrictMode, null, children)));
}
await step(() => root.unmount());
console.log(JSON.stringify(steps));
