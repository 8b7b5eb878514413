// A workload takes what its library's loader gives. It returns `step(i)`, one operation, and `adds(i)`,
// what that operation must add to the sink. The sums are compared, so no library can skip work.

const sink = { sum: 0 };
let serial = 0;

/** Each callback has code of its own, as in a real program. */
const distinct = (source) => new Function('sink', `// ${serial++}\nreturn ${source}`)(sink);
const listener = (prefix = '') =>
  distinct(`${prefix} function (a) { sink.sum = (sink.sum + a) | 0; }`);
const filter = (prefix = '') =>
  distinct(`${prefix} function (value, by) { return (value + by) | 0; }`);
const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const each = (amount) => () => amount;

const NAMES =
  'open data drain close post.save post.saved user.created user.login render ready change tick'.split(
    ' ',
  );

/** A fixed, shuffled round of 256 calls to `owners`, whose names have 1 to 6 callbacks each. */
function application(owners, names, method, make) {
  const callbacks = names.map((_, index) => many(1 + (index % 6), () => make()));
  const calls = owners.flatMap((owner) =>
    names.map((name, index) => {
      for (const callback of callbacks[index]) owner[method](name, callback);
      return { owner, name, size: callbacks[index].length };
    }),
  );
  return many(256, (index) => calls[(index * 97 + (index >> 3)) % calls.length]);
}

function withListeners(Emitter, count, options) {
  const emitter = new Emitter(options);
  if (count > 9) emitter.setMaxListeners?.(0);
  many(count, () => emitter.on('data', listener()));
  return emitter.on('close', listener());
}

module.exports = {
  sink,
  distinct,
  listener,
  filter,
  many,
  each,
  NAMES,
  application,
  withListeners,
};
