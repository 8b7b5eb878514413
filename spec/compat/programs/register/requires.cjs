// Whether each way to require `events` gives hookrail's class.
exports.required = [require('events'), require('node:events')].map(
  (Class) => 'trigger' in Class.prototype,
);
