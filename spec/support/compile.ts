import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '.';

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
  const { readFile, fileExists } = host;
  const output = {};
  Object.assign(host, {
    readFile: (path) => files.get(path) ?? readFile(path),
    fileExists: (path) => files.has(path) || fileExists(path),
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
