// Sends `events` to a hookrail entry for every module loaded from now on, and returns that entry.
const Module = require('node:module');

module.exports = function alias(
  entry,
  isAliased = (id) => id === 'events' || id === 'node:events',
) {
  const EventEmitter = require(entry);
  const load = Module._load;
  Module._load = (id, parent, ...rest) =>
    isAliased(id, parent) ? EventEmitter : load(id, parent, ...rest);
  return EventEmitter;
};
