import { expect } from 'chai';
import ts from 'typescript';
import { compile } from '../support/compile';
import { consumers, PORTABLE } from '../support/consumers';

describe('the declarations', () => {
  for (const [format, extension] of [
    ['ESM', 'mts'],
    ['CommonJS', 'cts'],
  ]) {
    it(`serve typed maps and code written for Node, as ${format}`, () => {
      const files = consumers(extension, [...PORTABLE, 'from-node', 'to-node', 'to-typed-node']);
      expect(compile(files).errors).to.equal('');
    });

    it(`need neither @types/node nor the DOM's, as ${format}`, () => {
      const { errors, program } = compile(consumers(extension, PORTABLE), {
        types: [],
        lib: ['lib.es2022.d.ts'],
      });
      expect(errors).to.equal('');
      expect(program.getSourceFiles().filter(({ fileName }) => fileName.includes('@types'))).to.be
        .empty;
    });
  }

  it("serve a bundler's resolution, and import = require", () => {
    const bundler = {
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    };
    const required = `import Emitter = require('hookrail');
      export class Shop extends Emitter<{ a: [] }> { hooks: Emitter.Hooks = new Emitter.Hooks() }
      import NodeBased = require('hookrail/node');
      export const bases: [Emitter.ListenersOnly, NodeBased.ListenersOnly] = [Emitter, NodeBased];
      import Lite = require('hookrail/lite');
      export const small: [Lite<{ a: [] }>, Lite.EventEmitter, Lite.default] = [new Lite(), new Lite.EventEmitter(), new Lite.default()];
      import * as lite from 'hookrail/lite';
      export const named: lite.default = new lite.EventEmitter().on('a', () => lite.stop());
      export const remove: Emitter.Remover = new Shop().hooks.addAction('a', () => {});`;
    expect(
      compile({ ...consumers('mts', ['typed']), 'required.cts': required }, bundler).errors,
    ).to.equal('');
  });

  it('list the valid names in the error for a misspelt one', () => {
    const calls = [
      "emitter.on('opne', () => {})",
      "emitter.off('opne')",
      "emitter.emit('opne', 1)",
      "emitter.dispatch('opne', 1)",
      "emitter.listenerCount('opne')",
      "emitter.add('opne', () => 1)",
      "emitter.trigger('opne', 1)",
      "emitter.clear('opne', 'id')",
      "hooks.addAction('opne', () => {})",
      "hooks.addFilter('opne', () => 1)",
      "hooks.removeAction('opne', 'id')",
      "hooks.doAction('opne', 1)",
      "hooks.applyFilters('opne', 1)",
      "scope.addAction('opne', () => {})",
      "scope.addFilter('opne', () => 1)",
      "scope.hooks.doAction('opne', 1)",
    ];
    const source = `import { EventEmitter, Hooks, type Scope } from 'hookrail';
      interface Door { open: [width: number]; shut: [force: number] }
      declare const emitter: EventEmitter<Door, Door>, hooks: Hooks<Door, Door>, scope: Scope<Door, Door>;
      ${calls.join(';')}`;
    const { errors } = compile({ 'misspelt.mts': source }, { types: [], lib: ['lib.es2022.d.ts'] });
    const messages = errors.split(/^(?=misspelt)/m);
    expect(messages).to.have.length(calls.length);
    messages.forEach((message, index) => {
      const expected = /'"opne"' is not assignable to parameter of type (.*)/.exec(message)?.[1];
      expect(expected, calls[index]).to.include('"open"').and.include('"shut"');
      if (/^emitter\.(emit|dispatch|add|trigger|clear)|^hooks/.test(calls[index]))
        expect(message).not.to.include('No overload');
    });
  });

  it('have a doc comment on every export and every public member', () => {
    const entries = ['hookrail', 'hookrail/node', 'hookrail/global', 'hookrail/jit'];
    const { program } = compile({
      'all.mts': entries.map((entry) => `import '${entry}';`).join(''),
    });
    const checker = program.getTypeChecker();
    const isOurs = (symbol) =>
      symbol.declarations?.some((node) => node.getSourceFile().fileName.includes('/dist/'));
    const isPrivate = (symbol) =>
      ts.getCombinedModifierFlags(symbol.declarations[0]) & ts.ModifierFlags.Private;

    const symbols = program
      .getSourceFiles()
      .filter(({ fileName }) => fileName.endsWith('.d.mts'))
      .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)))
      .filter(({ name }) => name !== 'default')
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
      )
      .flatMap((symbol) => [
        symbol,
        ...checker.getDeclaredTypeOfSymbol(symbol).getProperties(),
        ...checker.getTypeOfSymbol(symbol).getProperties(),
      ])
      .filter((symbol) => isOurs(symbol) && !isPrivate(symbol));
    expect(symbols.length).to.be.above(150);
    expect(
      symbols
        .filter((symbol) => symbol.getDocumentationComment(checker).length === 0)
        .map(({ name }) => name),
    ).to.eql([]);
  });
});
