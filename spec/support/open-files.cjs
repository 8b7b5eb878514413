const { readdirSync, realpathSync } = require('node:fs');

/** How many descriptors of this process are open on a file. It needs Linux's /proc. */
exports.timesOpen = (file) =>
  readdirSync('/proc/self/fd').filter((descriptor) => {
    try {
      return realpathSync(`/proc/self/fd/${descriptor}`) === realpathSync(file);
    } catch {
      // Not a file, or closed meanwhile.
      return false;
    }
  }).length;
