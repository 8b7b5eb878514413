// An export of `lib/index.ts`, `lib/node.ts` or `lib/global.ts` has to be listed again for each way of
// loading it. A failure here names the file that lacks it.
import { expect } from 'chai';
import ts from 'typescript';
import { inNewProcess } from '../support';
import { compile } from '../support/compile';

const lacking = (file, wanted, present) =>
  wanted
    .filter((name) => name !== 'default' && !present.includes(name))
    .map((name) => `${file} lacks ${name}`);

/** The names of an entry's values and types as its source declares them, and as `require` does. */
function declaredNames(entry, id) {
  const { program } = compile({
    'names.cts': `import * as source from './dist/cjs/${entry}.js'; import required = require('${id}');`,
  });
  const checker = program.getTypeChecker();
  const [first, second] = program.getSourceFile(program.getRootFileNames()[0]).statements;
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return [first.importClause.namedBindings.name, second.name].map((node) => {
    const module = resolve(checker.getSymbolAtLocation(node));
    const types = checker
      .getExportsOfModule(module)
      .filter((each) => resolve(each).flags & ts.SymbolFlags.Type);
    const values = checker.getTypeOfSymbol(module).getProperties();
    return { values: values.map(({ name }) => name), types: types.map(({ name }) => name) };
  });
}

const loadedNames = (entry, id) =>
  inNewProcess(
    `async () => [require('./dist/cjs/${entry}.js'), await import('${id}'), require('${id}')].map(Object.getOwnPropertyNames)`,
  ).map((names) => names.filter((name) => name !== '__esModule'));

describe('the lists of exports', () => {
  for (const [entry, id] of [
    ['index', 'hookrail'],
    ['node', 'hookrail/node'],
  ]) {
    it(`have all of lib/${entry}.ts`, () => {
      const [source, imported, required] = loadedNames(entry, id);
      const [declared, declaredForRequire] = declaredNames(entry, id);
      expect([source, declared.values, declared.types]).to.satisfy((lists) =>
        lists.every((names) => names.includes('EventEmitter')),
      );
      const faults = [
        ...lacking(`lib/interop/${entry}.mts`, source, imported),
        ...lacking(`lib/interop/${entry}.cts`, source, required),
        ...lacking(
          `the namespace in lib/interop/${entry}.cts`,
          declared.types,
          declaredForRequire.types,
        ),
        ...lacking(
          'the type of the module in lib/types.ts',
          declared.values,
          declaredForRequire.values,
        ),
      ];
      expect(faults, faults.join('\n')).to.be.empty;
    });
  }

  it('have every method of Hooks, for hookrail/global', () => {
    const methods = Object.getOwnPropertyNames(require('hookrail').Hooks.prototype).filter(
      (name) => name !== 'constructor',
    );
    const [source, imported] = loadedNames('global', 'hookrail/global');
    const faults = [
      ...lacking('lib/hooks/global-functions.ts', methods, source),
      ...lacking('lib/interop/global.mts', source, imported),
    ];
    expect(faults, faults.join('\n')).to.be.empty;
  });
});
