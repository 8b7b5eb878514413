/** For each group, its workloads by title. */
module.exports = {
  ...require('./emitter.cjs'),
  ...require('./emitter-uses.cjs'),
  ...require('./hooks.cjs'),
};
