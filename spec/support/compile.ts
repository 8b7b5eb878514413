import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '.';

/** Parsing the built-in types and Node's is most of the work of a small compilation. */
const parsed = new Map();

/** Compiles texts as if they were files in the project's root. Returns the errors and the JavaScript. */
export function compile(texts, overrides = {}) {
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    skipDefaultLibCheck: true,
    ...overrides,
  };
  const files = new Map(Object.entries(texts).map(([name, text]) => [join(ROOT, name), text]));
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists, getSourceFile } = host;
  const output = {};
  Object.assign(host, {
    readFile: (path) => files.get(path) ?? readFile(path),
    fileExists: (path) => files.has(path) || fileExists(path),
    getSourceFile(path, ...rest) {
      if (!path.includes('/node_modules/')) return getSourceFile(path, ...rest);
      const key = JSON.stringify([path, options.target, options.module]);
      if (!parsed.has(key)) parsed.set(key, getSourceFile(path, ...rest));
      return parsed.get(key);
    },
    writeFile: (path, text) => (output[path.slice(ROOT.length + 1)] = text),
  });
  const program = ts.createProgram([...files.keys()], options, host);
  // Our own declarations are checked too, but not those of other packages.
  const ours = program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('/node_modules/'));
  const errors = [
    ...program.getGlobalDiagnostics(),
    ...ours.flatMap((file) => ts.getPreEmitDiagnostics(program, file)),
  ];
  program.emit();
  return { errors: ts.formatDiagnostics(errors, host), output, program };
}
