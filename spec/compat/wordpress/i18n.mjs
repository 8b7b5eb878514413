// Runs the real @wordpress/i18n with the adapter in place of @wordpress/hooks, and prints what it saw.
import { createRequire, Module } from 'node:module';
import * as adapter from './adapter.mjs';

const require = createRequire(import.meta.url);
const replaced = require.resolve('@wordpress/hooks');
require.cache[replaced] = Object.assign(new Module(replaced), { exports: adapter, loaded: true });
const { __, setLocaleData, subscribe } = require('@wordpress/i18n');

setLocaleData({ Hello: ['Bonjour'] });
const heard = [];
subscribe(() => heard.push(__('Hello')));

const translations = [__('Hello')];
adapter.addFilter('title', 'acme', (title) => title);
adapter.addFilter('i18n.gettext', 'acme', (translation, text) => `${translation} (${text})`);
translations.push(__('Hello'));
adapter.removeFilter('i18n.gettext', 'acme');
translations.push(__('Hello'));

console.log(JSON.stringify({ translations, heard }));
