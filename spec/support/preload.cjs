// Records a setup file, so that the processes that tests start can load it too.
module.exports = function passOn(file) {
  const files = JSON.parse(process.env.HOOKRAIL_PRELOAD ?? '[]');
  process.env.HOOKRAIL_PRELOAD = JSON.stringify([...new Set([...files, file])]);
};
