// The declarations of real packages, read from node_modules with their import of an emitter changed.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';
import { createProject, PROJECT, tool } from './project';

const IMPORT = /(from |require\()(['"])(?:node:)?(?:events|eventemitter3)\2/g;

/** For each package, the errors that no type can avoid. The manual says what to write for each. */
const UNAVOIDABLE = {
  'abstract-level': [],
  // Its streams implement an interface that includes the emitter's type.
  '@grpc/grpc-js': [/StreamImpl.* is missing the following properties from type 'EventEmitter/],
  '@types/amqplib': [],
  '@types/ws': [],
  bullmq: [/Property 'dispatch' is private in type 'Relay/],
  chokidar: [],
  ioredis: [],
  mongodb: [],
  mysql2: [],
  'p-queue': [],
  'socket.io': [],
  undici: [],
};

const filesOf = (name) =>
  readdirSync(tool(name), { recursive: true })
    .filter((file) => /\.d\.[cm]?ts$/.test(file) && !file.includes('node_modules'))
    .map((file) => tool(`${name}/${file}`))
    .filter((file) => ts.sys.readFile(file).match(IMPORT));

/** The errors in the packages' own files, by place, when `events` is `entry`, or as they are. */
function errorsWith(files, entry) {
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ESNext,
    typeRoots: [tool('@types')],
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) =>
    entry && files.includes(file)
      ? ts.sys.readFile(file).replace(IMPORT, `$1$2${entry}$2`)
      : ts.sys.readFile(file);
  host.resolveModuleNameLiterals = (literals, from, _, __, source) =>
    literals.map((literal) => {
      const importer = literal.text === entry ? join(PROJECT, 'index.ts') : from;
      const mode = ts.getModeForUsageLocation(source, literal, options);
      return ts.resolveModuleName(
        literal.text,
        importer,
        options,
        host,
        undefined,
        undefined,
        mode,
      );
    });
  const program = ts.createProgram(files, options, host);
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => Object.keys(UNAVOIDABLE).some((name) => isIn(name, fileName)))
    .flatMap((file) => program.getSemanticDiagnostics(file));
  const placeOf = ({ file, start, code }) =>
    `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1} TS${code}`;
  return new Map(
    errors.map((error) => [
      placeOf(error),
      ts.flattenDiagnosticMessageText(error.messageText, ' '),
    ]),
  );
}

const isIn = (name, path) => path.startsWith(tool(`${name}/`));

for (const entry of ['hookrail', 'hookrail/node']) {
  describe(`with their import changed to ${entry}, the declarations of`, () => {
    let added;
    before(() => {
      createProject({});
      const files = Object.keys(UNAVOIDABLE).flatMap(filesOf);
      const before = errorsWith(files);
      added = [...errorsWith(files, entry)].filter(([place]) => !before.has(place));
    });

    for (const [name, allowed] of Object.entries(UNAVOIDABLE)) {
      it(`${name} have no avoidable error`, () => {
        expect(filesOf(name)).not.to.be.empty;
        const own = added.filter(([place]) => isIn(name, place)).map((error) => error.join(' '));
        expect(own.filter((error) => !allowed.some((reason) => reason.test(error)))).to.eql([]);
        for (const reason of allowed) expect(own.join()).to.match(reason);
      });
    }
  });
}
