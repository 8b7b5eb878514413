// Usage: node run-samples.mjs FILE... Runs each module until it has nothing left to do, and prints
// what each logged, as a JSON array. A process for each would take ten times as long.
import { format } from 'node:util';
import { pathToFileURL } from 'node:url';

const files = process.argv.slice(2);
const outputs = [];
console.log = (...values) => outputs.at(-1).push(format(...values));

process.on('beforeExit', () => {
  const file = files[outputs.length];
  if (file === undefined) return;
  outputs.push([]);
  setImmediate(() => import(pathToFileURL(file)));
});
process.on('exit', () =>
  process.stdout.write(JSON.stringify(outputs.map((lines) => lines.join('\n')))),
);
